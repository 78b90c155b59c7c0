/** Bounds the whole concave part at once, on the vertices of a box in a few variables. */
@NullMarked
package org.cleave.dc.internal.vertex;

import org.jspecify.annotations.NullMarked;
