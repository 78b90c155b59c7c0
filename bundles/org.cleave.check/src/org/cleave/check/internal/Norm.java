package org.cleave.check.internal;

import java.util.Map;

/** By Cauchy and Schwarz, √(Σ c · m²) ≥ Σ g · m if each c is positive and Σ g²/c ≤ 1. */
final class Norm {
  private Norm() {}

  /** Returns the fact that a column, which is such a root, lies above a plane. */
  static Fact above(State state, int column, Polynomial plane) {
    if (!(state.columns.get(column) instanceof Column.Call call
        && call.function().key().equals(Function.power(Rational.HALF).key())
        && state.columns.get(call.argument()) instanceof Column.Form form)) {
      throw new Refusal("a norm is the square root of a form");
    }
    Combination<Monomial> squares = form.polynomial().exact();
    Interval length = Interval.ZERO;
    for (Map.Entry<Monomial, Rational> g : plane.key().entrySet()) {
      Rational c = squares.weights.remove(g.getKey().times(g.getKey()));
      if (c == null || c.signum() <= 0) {
        throw new Refusal("the square of a term is not under the root");
      }
      length = length.plus(g.getValue().range().power(2).over(c.range()));
    }
    Refusal.unless(Polynomial.of(squares).range(state).lo() >= 0, "the rest may be negative");
    Refusal.unless(length.hi() <= 1, "the plane is too steep");
    return new Fact(Polynomial.column(column).minus(plane), false);
  }
}
