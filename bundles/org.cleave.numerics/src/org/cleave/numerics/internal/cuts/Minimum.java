package org.cleave.numerics.internal.cuts;

import org.cleave.numerics.internal.Tolerances;

/** What is known of a convex program's minimum: a proved bound, and the best point met. */
public final class Minimum {
  private final double cutoff;
  private final double tolerance;
  private double bound = Double.NEGATIVE_INFINITY;
  private double value = Double.POSITIVE_INFINITY;
  private double[] point;
  private double[] last;

  Minimum(double[] start, double cutoff, double tolerance) {
    point = start;
    last = start;
    this.cutoff = cutoff;
    this.tolerance = tolerance;
  }

  /** Returns a proved lower bound: +∞ if no point is feasible, and at worst −∞. */
  public double bound() {
    return bound;
  }

  /** Returns the value of the best feasible point, or +∞ if none was met. */
  public double value() {
    return value;
  }

  /** Returns the best feasible point, or else the last that was tried. The caller may keep it. */
  public double[] point() {
    return point;
  }

  double[] last() {
    return last;
  }

  void raise(double proved) {
    if (proved > bound) {
      bound = proved;
    }
  }

  void visit(double[] tried, double triedValue, boolean feasible) {
    last = tried;
    if (feasible && triedValue < value) {
      value = triedValue;
      point = tried;
    } else if (value == Double.POSITIVE_INFINITY) {
      point = tried;
    }
  }

  /** Returns a change of value that is too small to tell from rounding, or to matter. */
  double negligible() {
    return Tolerances.NEGLIGIBLE * tolerance
        + (Double.isFinite(value) ? Tolerances.VALUE_NOISE * Math.abs(value) : 0);
  }

  boolean isSettled() {
    return bound >= cutoff || value - bound <= tolerance;
  }
}
