/** Rewrites a problem as linear rows over its variables and named nonlinear subexpressions. */
@NullMarked
package org.cleave.reform.internal.lift;

import org.jspecify.annotations.NullMarked;
