/**
 * Bounds many terms in few variables without a linear program: a parabola goes under each term, and
 * their sum is minimized over the box.
 */
@NullMarked
package org.cleave.dc.internal.parabola;

import org.jspecify.annotations.NullMarked;
