/** Which sides of the terms matter, and so where to branch. */
@NullMarked
package org.cleave.general.internal.axis;

import org.jspecify.annotations.NullMarked;
