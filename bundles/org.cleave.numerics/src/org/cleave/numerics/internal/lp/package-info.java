/** Linear programs, a bounded simplex with warm starts, and safe bounds from multipliers. */
@NullMarked
package org.cleave.numerics.internal.lp;

import org.jspecify.annotations.NullMarked;
