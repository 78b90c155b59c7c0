/** The nonconvex terms of one column each, and their convex underestimators on an interval. */
@NullMarked
package org.cleave.dc.internal.secant.term;

import org.jspecify.annotations.NullMarked;
