/** Convex quadratic programs, solved again and again as their costs and bounds change. */
@NullMarked
package org.cleave.numerics.internal.qp;

import org.jspecify.annotations.NullMarked;
