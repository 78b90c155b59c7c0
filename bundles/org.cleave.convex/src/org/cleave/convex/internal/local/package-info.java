/** A local method for smooth programs, convex or not. It finds points and proves nothing. */
@NullMarked
package org.cleave.convex.internal.local;

import org.jspecify.annotations.NullMarked;
