/** Bounds on the sizes of subexpressions, by linear programs in their logarithms. */
@NullMarked
package org.cleave.reform.internal.magnitude;

import org.jspecify.annotations.NullMarked;
