/** The checker's model as linear rows and nonlinear terms, each with the steps that prove it. */
@NullMarked
package org.cleave.proof.internal.lift;

import org.jspecify.annotations.NullMarked;
