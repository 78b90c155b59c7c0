package org.cleave.reform.internal.lift;

import java.util.Map;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.GraphNode;

/** The condition lower ≤ sum ≤ upper on nodes. */
record Body(Combination sum, double lower, double upper) {
  /**
   * Reading and rewriting round the coefficients. A row is widened by this share of its numbers, so
   * that rounding cannot empty a feasible set that has no interior.
   */
  private static final double ROUNDING_SLACK = 0x1p-47;

  /** Returns 1 if only a large sum breaks it, −1 if only a small one does, and else 0. */
  int sign() {
    return (Double.isInfinite(lower) ? 1 : 0) - (Double.isInfinite(upper) ? 1 : 0);
  }

  boolean isEquation() {
    return lower == upper;
  }

  /** Encloses what the terms may add up to, without the constant, and with room for rounding. */
  Interval rangeOfTerms() {
    double side =
        Math.max(
            Double.isFinite(lower) ? Math.abs(lower) : 0,
            Double.isFinite(upper) ? Math.abs(upper) : 0);
    double slack = ROUNDING_SLACK * (leastSize() + side) + error();
    return Interval.of(lower, upper).plus(-sum.constant).plus(Interval.of(-slack, slack));
  }

  /** Returns the row with its constant moved to the sides, and with room for rounding. */
  Lifting.LinearRow widened(Columns columns) {
    double share = isWhole() ? 0 : ROUNDING_SLACK;
    return widened(columns, share * leastSize() + error(), share);
  }

  /**
   * Returns how far sums that cancelled may have moved the row's numbers and its variables' bounds.
   */
  private double error() {
    double error =
        sum.error
            + StatedNumbers.cancellationIn(sum.constant)
            + StatedNumbers.cancellationIn(lower)
            + StatedNumbers.cancellationIn(upper);
    for (Map.Entry<GraphNode, Double> term : sum.weights.entrySet()) {
      Interval range = term.getKey().range;
      if (term.getKey().kind == GraphNode.Kind.VARIABLE) {
        error +=
            Math.abs(term.getValue())
                * (StatedNumbers.cancellationIn(range.lower())
                    + StatedNumbers.cancellationIn(range.upper()));
      }
    }
    return error;
  }

  private Lifting.LinearRow widened(Columns columns, double slack, double shareOfSide) {
    return new Lifting.LinearRow(
        columns.formOf(Combination.of(-sum.constant).add(1, sum)),
        Double.isFinite(lower)
            ? lower - sum.constant - slack - shareOfSide * Math.abs(lower)
            : lower,
        Double.isFinite(upper)
            ? upper - sum.constant + slack + shareOfSide * Math.abs(upper)
            : upper);
  }

  /** Returns the least total size of the terms. Propagation and bounds allow for what they add. */
  private double leastSize() {
    double size = Math.abs(sum.constant);
    for (Map.Entry<GraphNode, Double> term : sum.weights.entrySet()) {
      Interval range = term.getKey().range;
      size += range.isEmpty() ? 0 : Math.abs(term.getValue()) * range.abs().lower();
    }
    return size;
  }

  /** Returns whether the row is linear, and neither it nor its variables' bounds were rounded. */
  private boolean isWhole() {
    boolean whole =
        sum.hasOnlyVariables()
            && isWhole(sum.constant)
            && isWhole(lower - sum.constant)
            && isWhole(upper - sum.constant);
    for (Map.Entry<GraphNode, Double> term : sum.weights.entrySet()) {
      Interval range = term.getKey().range;
      whole &= isWhole(term.getValue()) && isWhole(range.lower()) && isWhole(range.upper());
    }
    return whole;
  }

  private static boolean isWhole(double number) {
    return Double.isInfinite(number) || Rounding.isExactWhole(number);
  }
}
