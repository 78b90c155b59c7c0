/** Walks, evaluates and expands expressions, for the other Cleave bundles. */
@NullMarked
package org.cleave.model.internal.algebra;

import org.jspecify.annotations.NullMarked;
