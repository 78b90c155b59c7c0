/** Convex programs that are known only by values and subgradients, with safe bounds. */
@NullMarked
package org.cleave.numerics.internal.cuts;

import org.jspecify.annotations.NullMarked;
