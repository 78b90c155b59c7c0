/** Ranges of columns, and the ways to narrow them that every method shares. */
@NullMarked
package org.cleave.reform.internal.range;

import org.jspecify.annotations.NullMarked;
