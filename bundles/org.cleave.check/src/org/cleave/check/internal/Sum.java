package org.cleave.check.internal;

import static org.cleave.check.internal.Interval.INFINITY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Adds up terms, takes away a claim, and bounds what is left over the box, as Neumaier and
 * Shcherbina (2004) do for a linear program. The terms are at least zero at the assumed point. So
 * the claim is at least the negative of that bound.
 *
 * <p>Each coefficient is first enclosed in doubles, at the cost of one interval product for each
 * monomial of each term. Fractions are used only where that does not settle the step.
 */
final class Sum {
  private static final double MOST_PRODUCTS = 2e8;

  /** A monomial of the leftover, with an enclosure of its coefficient and its greatest value. */
  private static final class Part {
    final Monomial monomial;
    Interval coefficient = Interval.ZERO;
    double greatest;

    Part(Monomial monomial) {
      this.monomial = monomial;
    }
  }

  private final State state;
  private final Polynomial claim;
  private final Map<Monomial, Part> index = new HashMap<>();
  private final List<Part> parts = new ArrayList<>();
  private List<Term> terms;

  Sum(State state, Polynomial claim, List<Term> terms) {
    this.state = state;
    this.claim = claim;
    this.terms = terms;
    double products = 0;
    for (Term term : terms) {
      double count = 1;
      for (Polynomial factor : term.factors()) {
        count *= Math.max(1, factor.size());
      }
      products += count;
    }
    Refusal.unless(products <= MOST_PRODUCTS, "the products have too many terms");
  }

  /** Returns the same sum in variables and calls alone. */
  Sum expanded() {
    List<Term> expanded = new ArrayList<>();
    for (Term term : terms) {
      expanded.add(term.expanded(state.expansion));
    }
    return new Sum(state, state.expansion.of(claim), expanded);
  }

  /** Refuses unless the leftover is at most a limit on the whole box. */
  void requireAtMost(double limit) {
    enclose();
    repair(List.of());
    if (greatest() > limit) {
      makeExact(monomial -> true);
    }
    if (greatest() > limit) {
      throw new Refusal(shortfall(limit));
    }
  }

  /** Refuses unless the claim is a sum of equations, as it stands or after expansion. */
  void requireEquation() {
    Refusal.unless(vanishes(), "an equation follows only from equations");
    Refusal.unless(
        exactly(monomial -> true).size() == 0 || expanded().exactly(monomial -> true).size() == 0,
        "the two sides are not the same");
  }

  /** Narrows columns, where there is no claim. */
  void narrow(List<Integer> targets) {
    enclose();
    solveFor(targets);
    if (repair(targets)) {
      solveFor(targets);
    }
  }

  /**
   * For a column t, the sum is slope · t + rest, and is at least zero. If its terms are all
   * equations, then so is its negative.
   */
  private void solveFor(List<Integer> targets) {
    boolean isZero = vanishes();
    for (int target : targets) {
      Interval slope = Interval.ZERO;
      double most = 0;
      double mostOfNegative = isZero ? 0 : INFINITY;
      for (Part part : parts) {
        if (part.monomial.exponent(target) == 1) {
          slope = slope.plus(part.coefficient.times(part.monomial.without(target).range(state)));
        } else {
          most = Interval.addUp(most, part.greatest);
          mostOfNegative = isZero ? Interval.addUp(mostOfNegative, -range(part).lo()) : INFINITY;
        }
      }
      Interval product = new Interval(-most, mostOfNegative);
      // A slope of zero leaves the column free, unless the product cannot be zero.
      if (!(slope.contains(0) && product.contains(0))) {
        state.narrow(target, product.over(slope));
      }
    }
  }

  private boolean vanishes() {
    for (Term term : terms) {
      if (!term.vanishes()) {
        return false;
      }
    }
    return true;
  }

  /**
   * No rounding error can be charged to a monomial without a bound, so it has to cancel exactly.
   * Returns whether there is such a one.
   */
  private boolean repair(List<Integer> targets) {
    for (Part part : parts) {
      if (part.greatest == INFINITY && isOpen(part.monomial, targets)) {
        Predicate<Monomial> open = monomial -> isOpen(monomial, targets);
        terms = Repair.of(terms, exactly(open), open, state);
        enclose();
        makeExact(open);
        return true;
      }
    }
    return false;
  }

  private boolean isOpen(Monomial monomial, List<Integer> targets) {
    for (int at = 0; at < monomial.degree(); at++) {
      if (targets.contains(monomial.column(at))) {
        return false;
      }
    }
    return !monomial.range(state).isBounded();
  }

  private void enclose() {
    index.clear();
    parts.clear();
    add(List.of(claim), 0, Constant.MINUS_ONE.range, Monomial.ONE);
    for (Term term : terms) {
      Refusal.unless(
          term.vanishes() || !term.weight().isNegative(), "an inequality has a negative weight");
      if (term.isSquare()) {
        addSquare(term.factors().get(0), term.weight().range);
      } else {
        add(term.factors(), 0, term.weight().range, Monomial.ONE);
      }
    }
    for (Part part : parts) {
      part.greatest = range(part).hi();
    }
  }

  /** Adds scale · prefix times the factors from one on. */
  private void add(List<Polynomial> factors, int from, Interval scale, Monomial prefix) {
    Polynomial factor = factors.get(from);
    for (int k = 0; k < factor.size(); k++) {
      Interval coefficient = scale.times(factor.coefficients().get(k).range);
      Monomial monomial = prefix.times(factor.monomials().get(k));
      if (from + 1 < factors.size()) {
        add(factors, from + 1, coefficient, monomial);
      } else {
        add(coefficient, monomial);
      }
    }
  }

  /** Takes each pair once, which halves the cost of a Cholesky factor. */
  private void addSquare(Polynomial root, Interval weight) {
    for (int i = 0; i < root.size(); i++) {
      Interval once = weight.times(root.coefficients().get(i).range);
      Interval twice = once.plus(once);
      for (int j = i; j < root.size(); j++) {
        add(
            (i == j ? once : twice).times(root.coefficients().get(j).range),
            root.monomials().get(i).times(root.monomials().get(j)));
      }
    }
  }

  private void add(Interval coefficient, Monomial monomial) {
    Part part = index.get(monomial);
    if (part == null) {
      part = new Part(monomial);
      index.put(monomial, part);
      parts.add(part);
    }
    part.coefficient = part.coefficient.plus(coefficient);
  }

  private void makeExact(Predicate<Monomial> wanted) {
    Combination<Monomial> exact = exactly(wanted);
    for (Part part : parts) {
      if (wanted.test(part.monomial)) {
        part.coefficient = exact.weight(part.monomial).range();
        part.greatest = range(part).hi();
      }
    }
  }

  private Combination<Monomial> exactly(Predicate<Monomial> wanted) {
    Combination<Monomial> sum = new Combination<>();
    sum.addAll(Rational.MINUS_ONE, new Term(Constant.ONE, List.of(claim), false).product(wanted));
    for (Term term : terms) {
      sum.addAll(term.weight().exact(), term.product(wanted));
    }
    return sum;
  }

  private Interval range(Part part) {
    return part.coefficient.times(part.monomial.range(state));
  }

  private double greatest() {
    double sum = 0;
    for (Part part : parts) {
      sum = Interval.addUp(sum, part.greatest);
    }
    return sum;
  }

  private String shortfall(double limit) {
    for (Part part : parts) {
      if (part.greatest == INFINITY) {
        StringBuilder text = new StringBuilder("nothing bounds the leftover " + part.coefficient);
        for (int at = 0; at < part.monomial.degree(); at++) {
          text.append(' ').append(state.model.name(part.monomial.column(at)));
        }
        return text.toString();
      }
    }
    return "the sum falls short by " + (greatest() - limit);
  }
}
