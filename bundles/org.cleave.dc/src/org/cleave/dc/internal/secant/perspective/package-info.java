/**
 * Bounds by prices under which each variable is minimized alone: with its on/off binary, which
 * gives the perspective bound, or with its convex curve.
 */
@NullMarked
package org.cleave.dc.internal.secant.perspective;

import org.jspecify.annotations.NullMarked;
