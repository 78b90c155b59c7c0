/** The method for a convex program plus a few concave terms of one linear form each. */
@NullMarked
package org.cleave.dc.internal.secant;

import org.jspecify.annotations.NullMarked;
