/** The primal and the dual simplex method, on a dense or a sparse basis. */
@NullMarked
package org.cleave.numerics.internal.simplex;

import org.jspecify.annotations.NullMarked;
