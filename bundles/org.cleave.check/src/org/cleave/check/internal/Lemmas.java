package org.cleave.check.internal;

import java.util.List;
import java.util.Map;
import org.cleave.check.internal.Function.Kind;

/**
 * The fixed table of identities and inequalities. Each speaks of columns, which are defined at the
 * assumed point. A premise is shown from the step's terms, after expansion.
 */
final class Lemmas {
  private final State state;
  private final List<Integer> columns;

  Lemmas(State state, List<Integer> columns) {
    this.state = state;
    this.columns = columns;
  }

  Fact apply(String name, List<Term> terms) {
    Refusal.unless(!columns.isEmpty(), "a lemma needs columns");
    Polynomial w = column(0);
    return switch (name) {
      case "log" -> {
        premise(terms, argument(0, Kind.LOG), argument(1, Kind.LOG).times(argument(2, Kind.LOG)));
        yield equation(w, column(1).plus(column(2)));
      }
      case "exp" -> {
        premise(terms, argument(0, Kind.EXP), argument(1, Kind.EXP).plus(argument(2, Kind.EXP)));
        yield equation(w, column(1).times(column(2)));
      }
      case "pow" -> {
        Kind kind = call(0).function().kind() == Kind.ABS ? Kind.ABS : Kind.POW;
        premise(terms, argument(0, kind), argumentOfSame(1).times(argumentOfSame(2)));
        yield equation(w, column(1).times(column(2)));
      }
      case "same" -> {
        premise(terms, argumentOfSame(0), argumentOfSame(1));
        yield equation(w, column(1));
      }
      case "inverse" -> {
        boolean isLog = call(0).function().kind() == Kind.LOG;
        premise(terms, argument(0, isLog ? Kind.LOG : Kind.EXP), column(1));
        yield equation(w, argument(1, isLog ? Kind.EXP : Kind.LOG));
      }
      case "logpow" -> {
        premise(List.of(), argument(1, Kind.POW), argument(2, Kind.LOG));
        premise(terms, argument(0, Kind.LOG), column(1));
        yield equation(w, Polynomial.of(call(1).function().exponent(), monomial(2)));
      }
      case "circle" -> {
        premise(terms, argument(0, Kind.SIN), argument(1, Kind.COS));
        yield equation(w.power(2).plus(column(1).power(2)), Polynomial.ONE);
      }
      case "root" -> {
        Refusal.unless(state.apply(columns.get(0)).lo() >= 0, "the first column may be negative");
        new Sum(state, w.power(2).minus(column(1).power(2)), terms).requireAtMost(0);
        yield new Fact(w.minus(column(1)), false);
      }
      default -> throw new Refusal("there is no lemma '" + name + "'");
    };
  }

  /** By Cauchy and Schwarz, √(Σ c · m²) ≥ Σ g · m if each c is positive and Σ g²/c ≤ 1. */
  Fact norm(Polynomial plane) {
    if (!(call(0).function().key().equals(Function.power(Rational.HALF).key())
        && state.columns.get(call(0).argument()) instanceof Column.Form form)) {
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
    return new Fact(column(0).minus(plane), false);
  }

  private void premise(List<Term> terms, Polynomial left, Polynomial right) {
    new Sum(state, left.minus(right), terms).requireEquation();
  }

  private static Fact equation(Polynomial left, Polynomial right) {
    return new Fact(left.minus(right), true);
  }

  private Monomial monomial(int position) {
    Refusal.unless(position < columns.size(), "the lemma needs more columns");
    return Monomial.of(columns.get(position));
  }

  private Polynomial column(int position) {
    return Polynomial.of(Constant.ONE, monomial(position));
  }

  private Column.Call call(int position) {
    if (state.columns.get(monomial(position).column(0)) instanceof Column.Call call) {
      return call;
    }
    throw new Refusal("a column of the lemma is no call");
  }

  private Polynomial argument(int position, Kind kind) {
    Refusal.unless(call(position).function().kind() == kind, "a column calls another function");
    return Polynomial.column(call(position).argument());
  }

  private Polynomial argumentOfSame(int position) {
    Refusal.unless(
        call(position).function().key().equals(call(0).function().key()),
        "the columns call different functions");
    return Polynomial.column(call(position).argument());
  }
}
