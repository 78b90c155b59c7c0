/**
 * AMPL's model and data language. Parsers turn statements into entities and formulas, and the model
 * evaluates those into a problem.
 */
@NullMarked
package org.cleave.io.internal.mod;

import org.jspecify.annotations.NullMarked;
