/** Proofs of results, which a separate program checks. */
@NullMarked
package org.cleave.proof;

import org.jspecify.annotations.NullMarked;
