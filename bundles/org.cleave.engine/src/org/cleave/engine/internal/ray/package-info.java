/** Proves that a problem is unbounded along a ray. */
@NullMarked
package org.cleave.engine.internal.ray;

import org.jspecify.annotations.NullMarked;
