/** The first-order conditions at a point: multipliers, and which of them are rates of change. */
@NullMarked
package org.cleave.engine.internal.duals;

import org.jspecify.annotations.NullMarked;
