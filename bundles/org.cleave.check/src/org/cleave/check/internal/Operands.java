package org.cleave.check.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a step: columns, polynomials, facts and terms. */
final class Operands {
  private static final int MOST_FACTORS = 100;

  private final Words in;
  private final State state;
  private final Model model;
  private @Nullable Fact cutoff;

  /** The sides of rows that were used: a lower one at 2i, an upper one at 2i + 1. */
  private final Map<Integer, Fact> sides = new HashMap<>();

  Operands(Words in, State state) {
    this.in = in;
    this.state = state;
    this.model = state.model;
  }

  /** Gives the factor o its meaning. */
  void assume(Fact claimDenied) {
    cutoff = claimDenied;
  }

  void expect(char letter) {
    if (!in.take(letter)) {
      throw in.expected("'" + letter + "'");
    }
  }

  int factId() {
    expect('f');
    return in.index(Integer.MAX_VALUE, "a fact's number");
  }

  boolean atColumn() {
    return in.peek() == 'x' || in.peek() == 'y';
  }

  int column() {
    int given = model.columns().size();
    if (in.take('x')) {
      return in.index(given, "the number of a column of the model");
    } else if (in.take('y')) {
      return given + in.index(state.columns.size() - given, "the number of a defined column");
    }
    throw in.expected("a column");
  }

  List<Integer> columns() {
    List<Integer> columns = new ArrayList<>();
    while (atColumn()) {
      columns.add(column());
    }
    return columns;
  }

  /** Reads numbers, each followed by the columns that it multiplies. */
  Polynomial polynomial() {
    List<Constant> coefficients = new ArrayList<>();
    List<Monomial> monomials = new ArrayList<>();
    while (in.atNumber()) {
      coefficients.add(in.number());
      Monomial monomial = Monomial.ONE;
      while (atColumn()) {
        monomial = monomial.times(Monomial.of(column()));
      }
      monomials.add(monomial);
    }
    return new Polynomial(coefficients, monomials);
  }

  /** Reads a colon and the terms after it, if the line goes on. */
  List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    if (in.hasWord()) {
      expect(':');
    }
    while (in.hasWord()) {
      terms.add(term());
    }
    return terms;
  }

  /** A product is zero if one factor is. Else each must be a fact or a square. */
  private Term term() {
    Constant weight = in.number();
    List<Polynomial> factors = new ArrayList<>(2);
    boolean vanishes = false;
    boolean hasSign = true;
    while (in.hasWord() && !in.atNumber()) {
      if (atColumn()) {
        factors.add(Polynomial.column(column()));
        hasSign = false;
      } else if (in.take('[')) {
        Polynomial root = polynomial();
        expect(']');
        factors.addAll(List.of(root, root));
      } else {
        Fact fact = fact();
        factors.add(fact.polynomial());
        vanishes |= fact.isEquation();
      }
      Refusal.unless(factors.size() <= MOST_FACTORS, "a term has too many factors");
    }
    Refusal.unless(!factors.isEmpty(), "a weight has no fact");
    Refusal.unless(vanishes || hasSign, "a column may multiply only an equation");
    return new Term(weight, factors, vanishes);
  }

  private Fact fact() {
    if (in.peek() == 'f') {
      return state.fact(factId());
    } else if (in.peek() == 'l' || in.peek() == 'u') {
      boolean isLower = in.letter() == 'l';
      return in.take('r') ? side(isLower) : bound(column(), isLower);
    } else if (in.take('d')) {
      return state.equation(column());
    } else if (cutoff != null && in.take('o')) {
      return cutoff;
    }
    throw in.expected("a fact");
  }

  private Fact side(boolean isLower) {
    int row = in.index(model.rows().size(), "the number of a row");
    return sides.computeIfAbsent(2 * row + (isLower ? 0 : 1), key -> model.side(row, isLower));
  }

  private Fact bound(int column, boolean isLower) {
    double constant = isLower ? -state.apply(column).lo() : state.apply(column).hi();
    if (Double.isInfinite(constant)) {
      throw new Refusal(model.name(column) + " has no " + (isLower ? "lower" : "upper") + " bound");
    }
    return new Fact(
        new Polynomial(
            List.of(isLower ? Constant.ONE : Constant.MINUS_ONE, Constant.of(constant)),
            List.of(Monomial.of(column), Monomial.ONE)),
        false);
  }
}
