/** Splits a quadratic into a part that is proved convex and a few concave squares. */
@NullMarked
package org.cleave.dc.internal.secant.split;

import org.jspecify.annotations.NullMarked;
