/** Convex programs that are known only by values and subgradients, with safe bounds. */
@NullMarked
package org.cleave.convex.internal.cuts;

import org.jspecify.annotations.NullMarked;
