/** Rewrites a problem as linear rows over its variables and named nonlinear subexpressions. */
@NullMarked
package org.cleave.general.internal.lift;

import org.jspecify.annotations.NullMarked;
