/** Functions of one variable, bounded as a whole: their exact ranges and convex envelopes. */
@NullMarked
package org.cleave.reform.internal.curve;

import org.jspecify.annotations.NullMarked;
