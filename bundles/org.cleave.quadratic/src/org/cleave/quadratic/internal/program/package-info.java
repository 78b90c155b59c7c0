/** A quadratic program as dense data, and its restriction to a box. */
@NullMarked
package org.cleave.quadratic.internal.program;

import org.jspecify.annotations.NullMarked;
