/** The semidefinite bound of a quadratic program, as a sum of squares and triangles. */
@NullMarked
package org.cleave.proof.internal.semidefinite;

import org.jspecify.annotations.NullMarked;
