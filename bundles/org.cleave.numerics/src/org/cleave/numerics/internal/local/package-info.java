/** A local method for smooth programs, convex or not. It finds points and proves nothing. */
@NullMarked
package org.cleave.numerics.internal.local;

import org.jspecify.annotations.NullMarked;
