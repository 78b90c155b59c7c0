/** Proves curvature by rule, and splits expressions into convex and concave parts. */
@NullMarked
package org.cleave.model.internal.curvature;

import org.jspecify.annotations.NullMarked;
