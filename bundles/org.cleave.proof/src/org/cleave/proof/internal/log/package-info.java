/** The text of a proof, each step of which the checker accepts before it is written. */
@NullMarked
package org.cleave.proof.internal.log;

import org.jspecify.annotations.NullMarked;
