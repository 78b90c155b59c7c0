/** The proof pass's relaxator by linear programs, with its propagators and cuts. */
@NullMarked
package org.cleave.proof.internal.linear;

import org.jspecify.annotations.NullMarked;
