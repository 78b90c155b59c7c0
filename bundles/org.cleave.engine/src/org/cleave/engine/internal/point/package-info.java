/** Judges the points that a search meets, and keeps the best. */
@NullMarked
package org.cleave.engine.internal.point;

import org.jspecify.annotations.NullMarked;
