package org.cleave.proof.internal.lift;

import java.util.OptionalInt;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Rational;

/** A weight times the square of a form. */
record WeightedSquare(Rational weight, Combination<Monomial> form) {
  /** Returns the column that the form is, if it is no more. */
  OptionalInt soleColumn() {
    Monomial first = form.weights.keySet().iterator().next();
    return form.size() == 1 && form.weight(first).equals(Rational.ONE)
        ? OptionalInt.of(first.column(0))
        : OptionalInt.empty();
  }
}
