package org.cleave.proof.internal.lift;

import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;

/** A polynomial that is at least zero, and the factor that says so. */
public record Inequality(Combination<Monomial> polynomial, String factor) {}
