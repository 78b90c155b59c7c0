/** A node's relaxation with its many smooth convex terms kept exact. */
@NullMarked
package org.cleave.general.internal.smooth;

import org.jspecify.annotations.NullMarked;
