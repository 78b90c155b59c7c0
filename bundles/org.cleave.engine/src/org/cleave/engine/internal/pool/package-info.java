/** The other local optima that a search met. */
@NullMarked
package org.cleave.engine.internal.pool;

import org.jspecify.annotations.NullMarked;
