/**
 * The parsed expressions of an AMPL model, and their values: numbers, strings, truth values,
 * tuples, sets and expressions in variables.
 */
@NullMarked
package org.cleave.io.internal.mod.formula;

import org.jspecify.annotations.NullMarked;
