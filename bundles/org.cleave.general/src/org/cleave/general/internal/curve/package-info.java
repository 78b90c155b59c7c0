/** Functions of one variable, bounded as a whole: their exact ranges and convex envelopes. */
@NullMarked
package org.cleave.general.internal.curve;

import org.jspecify.annotations.NullMarked;
