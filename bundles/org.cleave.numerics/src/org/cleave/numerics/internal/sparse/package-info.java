/** Sparse vectors and matrices, and their LU and LDLᵀ factorizations. */
@NullMarked
package org.cleave.numerics.internal.sparse;

import org.jspecify.annotations.NullMarked;
