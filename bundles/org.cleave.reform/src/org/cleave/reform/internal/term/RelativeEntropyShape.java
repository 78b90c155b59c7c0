package org.cleave.reform.internal.term;

import org.cleave.model.Interval;
import org.cleave.reform.internal.range.Box;

/**
 * w = y · (weight · log(y / s) + rate) for positive y and s: convex if the weight is positive, and
 * else concave.
 */
public final class RelativeEntropyShape extends ConvexShape {
  private final double weight;
  private final double rate;

  public RelativeEntropyShape(int column, int[] arguments, double weight, double rate) {
    super(weight > 0 ? 1 : -1, column, arguments);
    this.weight = weight;
    this.rate = rate;
  }

  @Override
  double evaluate(double[] at, double[] gradient) {
    at[0] = positive(at[0]);
    at[1] = positive(at[1]);
    double ratio = at[0] / at[1];
    double factor = weight * Math.log(ratio) + rate;
    gradient[0] = factor + weight;
    gradient[1] = -weight * ratio;
    return at[0] * factor;
  }

  @Override
  public Interval slope(int index, Box box) {
    return index == 0 ? Interval.ALL : Interval.NON_NEGATIVE.times(-weight);
  }
}
