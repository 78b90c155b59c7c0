/** Sums of squares in few parameters: their view of the lifted graph, and their bound. */
@NullMarked
package org.cleave.reform.internal.fit;

import org.jspecify.annotations.NullMarked;
