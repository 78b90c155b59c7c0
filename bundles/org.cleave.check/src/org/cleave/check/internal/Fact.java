package org.cleave.check.internal;

/** Says that a polynomial is at least zero at the assumed point, or that it is zero there. */
public record Fact(Polynomial polynomial, boolean isEquation) {
  boolean isSameAs(Fact other) {
    return isEquation == other.isEquation && polynomial.key().equals(other.polynomial.key());
  }
}
