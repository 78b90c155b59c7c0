/** Primal-dual interior-point methods for sparse smooth programs and convex quadratic ones. */
@NullMarked
package org.cleave.numerics.internal.interior;

import org.jspecify.annotations.NullMarked;
