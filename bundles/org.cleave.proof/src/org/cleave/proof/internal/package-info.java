/** The second pass, which writes a proof once the bound is known. */
@NullMarked
package org.cleave.proof.internal;

import org.jspecify.annotations.NullMarked;
