/** Linear programs, and safe bounds on them from any multipliers. */
@NullMarked
package org.cleave.numerics.internal.lp;

import org.jspecify.annotations.NullMarked;
