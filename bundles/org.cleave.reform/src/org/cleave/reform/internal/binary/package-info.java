/** Polynomials in binaries, and their exact minimization where few variables meet at a time. */
@NullMarked
package org.cleave.reform.internal.binary;

import org.jspecify.annotations.NullMarked;
