package org.cleave.dc.internal.parabola.estimator;

import org.cleave.model.Interval;

/**
 * The definition of one column from earlier ones, with what is known of it on the current box.
 *
 * <p>The box is scaled to u ∈ [−1, 1]ⁿ. Going up the graph, each column w that others use gets a
 * range and an affine enclosure, |w − centre − gradient·u| ≤ error. Going down, each column passes
 * its weight in the objective to its arguments and to a {@link QuadraticModel}, so that weight·(w −
 * centre) is at least what it passed on. Both hold at every feasible point of the box.
 */
public abstract class Operation {
  /** The share of an enclosure's error that a minorant is expected to lose. */
  static final double EXPECTED_LOSS = 0.5;

  /** Covers the rounding of the few operations that make each number of an enclosure. */
  public static final double ROUNDING = 0x1p-49;

  /** The variables that the column depends on, in order. */
  public final int[] support;

  public final double[] gradient;
  final Interval rootRange;

  /** The value at the point that was evaluated last. */
  public double value;

  public double lower;
  public double upper;
  public double centre;
  public double error;

  /** Σ |gradient|, the most that the affine part moves. */
  public double radius;

  /** Estimates what a unit of weight on the column loses on the way down. It proves nothing. */
  double slack;

  double weight;

  /** The sum of the sizes of what was added to the weight. */
  double weightSize;

  /** Whether another column or a row needs the enclosure. Without one the centre is zero. */
  boolean isEnclosed;

  Operation(Column column) {
    support = column.support();
    gradient = new double[column.variableCount()];
    rootRange = column.range();
  }

  /** Returns the value from those of the arguments, in plain floating point. */
  abstract double evaluate();

  /** Sets the range and the enclosure from those of the arguments. */
  abstract void enclose();

  /** Passes the weight down. */
  abstract void underestimate(QuadraticModel model);

  /** Returns the least value of a multiple of the column, up to the rounding of that product. */
  double floor(double factor) {
    if (isEnclosed) {
      return factor * (factor > 0 ? lower : upper);
    }
    return factor * (factor > 0 ? rootRange.lower() : rootRange.upper());
  }

  /** Returns whether the column is an affine function of the variables. */
  boolean isAffine() {
    return false;
  }

  final boolean isEmpty() {
    return lower > upper;
  }

  /** Returns the most that the column differs from its centre. */
  public final double reach() {
    return Math.max(upper - centre, centre - lower);
  }

  public final double magnitude() {
    return Math.abs(centre) + reach();
  }

  /** Returns the affine part of the enclosure at a scaled point. */
  final double affineAt(double[] scaled) {
    double sum = centre;
    for (int j : support) {
      sum += gradient[j] * scaled[j];
    }
    return sum;
  }

  final void addWeight(double added) {
    weight += added;
    weightSize += Math.abs(added);
  }

  /** Sets the gradient to a multiple of an argument's. */
  final void scaleGradient(double factor, Operation argument) {
    for (int j : support) {
      gradient[j] = factor * argument.gradient[j];
    }
  }

  /**
   * Completes an enclosure whose centre and gradient are set, from a range, an error and the size
   * of the numbers that gave them. An enclosure that overflowed becomes the range alone.
   */
  final void complete(double from, double to, double newError, double size) {
    double sum = 0;
    for (int j : support) {
      sum += Math.abs(gradient[j]);
    }
    radius = sum * (1 + ROUNDING * support.length);
    error = newError + ROUNDING * (size + newError + radius);
    lower = from > rootRange.lower() ? from : rootRange.lower();
    upper = to < rootRange.upper() ? to : rootRange.upper();
    if (Double.isFinite(centre + radius + error)) {
      lower = Math.max(lower, centre - radius - error - ROUNDING * Math.abs(centre));
      upper = Math.min(upper, centre + radius + error + ROUNDING * Math.abs(centre));
    } else {
      for (int j : support) {
        gradient[j] = 0;
      }
      radius = 0;
      centre = Math.max(lower, Math.min(upper, 0));
      error = reach() * (1 + ROUNDING);
      slack = error;
    }
  }

  /** Returns a number below one that a few roundings of numbers of its own size gave. */
  public static double below(double value) {
    return Double.isFinite(value) ? value - ROUNDING * Math.abs(value) : value;
  }

  public static double above(double value) {
    return -below(-value);
  }
}
