package org.cleave.check.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Moves the weights of a sum, which were found in floating point, until each monomial without a
 * bound cancels or has a harmless sign. It is Gaussian elimination in fractions, with one pivot for
 * each harmful monomial. It only proposes: {@link Sum} checks the new weights from the start.
 */
final class Repair {
  /** A shorter direction is preferred as the pivot if its entry is this share of the largest. */
  private static final double PIVOT_SHARE = 1e-3;

  /** A change of the terms' weights, and what it adds to the monomials without a bound. */
  private record Direction(Combination<Integer> change, Combination<Monomial> effect) {
    void cancel(Monomial monomial, Direction pivot) {
      if (effect.weights.containsKey(monomial)) {
        Rational step = effect.weight(monomial).over(pivot.effect.weight(monomial)).negate();
        change.addAll(step, pivot.change);
        effect.addAll(step, pivot.effect);
      }
    }
  }

  private Repair() {}

  static List<Term> of(
      List<Term> terms, Combination<Monomial> leftover, Predicate<Monomial> open, State state) {
    List<Direction> directions = new ArrayList<>();
    for (int k = 0; k < terms.size(); k++) {
      // An inequality's weight moves in proportion to itself, so that it keeps its sign.
      Rational scale = terms.get(k).vanishes() ? Rational.ONE : terms.get(k).weight().exact();
      directions.add(
          new Direction(
              new Combination<Integer>().add(scale, k),
              new Combination<Monomial>().addAll(scale, terms.get(k).product(open))));
    }
    Direction total = new Direction(new Combination<>(), leftover);
    for (Monomial next = harmful(leftover, state); next != null; next = harmful(leftover, state)) {
      int at = pivot(directions, next);
      if (at < 0) {
        return terms;
      }
      Direction pivot = directions.remove(at);
      total.cancel(next, pivot);
      for (Direction direction : directions) {
        direction.cancel(next, pivot);
      }
    }
    List<Term> moved = new ArrayList<>(terms);
    for (Map.Entry<Integer, Rational> change : total.change.weights.entrySet()) {
      Term term = terms.get(change.getKey());
      Rational weight = term.weight().exact().plus(change.getValue());
      if (weight.signum() < 0 && !term.vanishes()) {
        return terms;
      }
      moved.set(change.getKey(), term.withWeight(Constant.of(weight)));
    }
    return moved;
  }

  private static @Nullable Monomial harmful(Combination<Monomial> leftover, State state) {
    for (Map.Entry<Monomial, Rational> part : leftover.weights.entrySet()) {
      Interval range = part.getKey().range(state);
      if (Double.isInfinite(part.getValue().signum() > 0 ? range.hi() : range.lo())) {
        return part.getKey();
      }
    }
    return null;
  }

  private static int pivot(List<Direction> directions, Monomial monomial) {
    double[] sizes = new double[directions.size()];
    double largest = 0;
    for (int k = 0; k < sizes.length; k++) {
      Rational entry = directions.get(k).effect.weights.get(monomial);
      sizes[k] = entry == null ? -1 : entry.range().abs().hi();
      largest = Math.max(largest, sizes[k]);
    }
    int best = -1;
    for (int k = 0; k < sizes.length; k++) {
      if (sizes[k] >= PIVOT_SHARE * largest
          && (best < 0 || directions.get(k).effect.size() < directions.get(best).effect.size())) {
        best = k;
      }
    }
    return best;
  }
}
