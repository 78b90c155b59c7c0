/** Immutable variables, expressions, constraints and problems, and the functions they call. */
@NullMarked
package org.cleave.model;

import org.jspecify.annotations.NullMarked;
