package org.cleave.engine.internal.legacy.lift;

import java.util.Map;
import org.cleave.model.Interval;

/** The condition lower ≤ sum ≤ upper on nodes. */
record Body(Combination sum, double lower, double upper) {
  /**
   * Rewriting rounds the coefficients. Each row is widened by this share of its numbers, so that
   * rounding cannot empty a feasible set that has no interior.
   */
  private static final double ROUNDING_SLACK = 1e-13;

  /**
   * A nonlinear row gets this much more, unless its own numbers are smaller than one. Where the set
   * has no interior, a miss far below the feasibility tolerance moves the optimum by its square
   * root, and the bound should not contradict such points.
   */
  private static final double NONLINEAR_SLACK = 1e-8;

  /** Returns 1 if only a large sum breaks it, −1 if only a small one does, and else 0. */
  int sign() {
    return (Double.isInfinite(lower) ? 1 : 0) - (Double.isInfinite(upper) ? 1 : 0);
  }

  boolean isEquation() {
    return lower == upper;
  }

  /** Returns the row with its constant moved to the sides, and with room for rounding. */
  Lifting.LinearRow widened(Columns columns, boolean isConstraint) {
    double size = Math.abs(sum.constant);
    double least = sum.isConstant() ? 0 : Double.POSITIVE_INFINITY;
    double most = 0;
    for (Map.Entry<Node, Double> term : sum.weights.entrySet()) {
      double weight = Math.abs(term.getValue());
      Interval range = term.getKey().range;
      size += range.isEmpty() ? 0 : weight * range.abs().lower();
      least = Math.min(least, weight);
      most = Math.max(most, weight);
    }
    double slack = ROUNDING_SLACK * (size + least);
    slack += isConstraint && !sum.hasOnlyVariables() ? NONLINEAR_SLACK * Math.min(1, most) : 0;
    return new Lifting.LinearRow(
        columns.formOf(Combination.of(-sum.constant).add(1, sum)),
        lower - sum.constant - slack - ROUNDING_SLACK * Math.abs(lower),
        upper - sum.constant + slack + ROUNDING_SLACK * Math.abs(upper));
  }
}
