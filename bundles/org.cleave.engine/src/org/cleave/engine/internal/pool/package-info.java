/** Further solutions: the next best assignments of the integers, and other local optima. */
@NullMarked
package org.cleave.engine.internal.pool;

import org.jspecify.annotations.NullMarked;
