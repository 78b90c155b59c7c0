/** The perspective bound for a convex quadratic whose variables are switched by binaries. */
@NullMarked
package org.cleave.dc.internal.secant.perspective;

import org.jspecify.annotations.NullMarked;
