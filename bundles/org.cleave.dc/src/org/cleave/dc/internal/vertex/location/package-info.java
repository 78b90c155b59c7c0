/** Sums of distances, which are bounded together on the vertices of a box. */
@NullMarked
package org.cleave.dc.internal.vertex.location;

import org.jspecify.annotations.NullMarked;
