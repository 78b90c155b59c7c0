/** Local search for good feasible points of a quadratic program. */
@NullMarked
package org.cleave.quadratic.internal.local;

import org.jspecify.annotations.NullMarked;
