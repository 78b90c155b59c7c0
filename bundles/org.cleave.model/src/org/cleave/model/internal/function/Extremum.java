package org.cleave.model.internal.function;

import java.util.List;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;

/** The largest or the smallest of any number of arguments. */
public abstract class Extremum implements MathFunction {
  private final double sign;

  Extremum(double sign) {
    this.sign = sign;
  }

  /** Returns 1 for the largest, and −1 for the smallest. */
  public final double sign() {
    return sign;
  }

  @Override
  public final boolean accepts(int argumentCount) {
    return argumentCount > 0;
  }

  @Override
  public final double value(double[] arguments) {
    return arguments[winner(arguments)];
  }

  @Override
  public final double[] subgradient(double[] arguments) {
    double[] slopes = new double[arguments.length];
    slopes[winner(arguments)] = 1;
    return slopes;
  }

  @Override
  public final Curvature curvature(int argument) {
    return sign > 0 ? Curvature.CONVEX : Curvature.CONCAVE;
  }

  @Override
  public final Interval range(List<Interval> box) {
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.NEGATIVE_INFINITY;
    for (Interval argument : box) {
      Interval signed = argument.times(sign);
      lower = Math.max(lower, signed.lower());
      upper = Math.max(upper, signed.upper());
    }
    return Interval.of(lower, upper).times(sign);
  }

  @Override
  public final Interval slopeRange(int argument, List<Interval> box) {
    return Interval.of(0, 1);
  }

  private int winner(double[] arguments) {
    int winner = 0;
    for (int i = 1; i < arguments.length; i++) {
      if (sign * arguments[i] > sign * arguments[winner] || Double.isNaN(arguments[i])) {
        winner = i;
      }
    }
    return winner;
  }
}
