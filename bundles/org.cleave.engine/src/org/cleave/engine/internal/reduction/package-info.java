/** Presolve on the linear rows, in exact arithmetic, and the way back from its points. */
@NullMarked
package org.cleave.engine.internal.reduction;

import org.jspecify.annotations.NullMarked;
