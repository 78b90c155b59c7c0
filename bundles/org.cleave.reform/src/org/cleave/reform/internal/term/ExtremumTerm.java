package org.cleave.reform.internal.term;

import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.function.Extremum;
import org.cleave.reform.internal.range.Box;

/**
 * w = the largest or smallest argument. Towards the convex side each argument is a cut. Towards the
 * other, max z ≤ floor + Σ (z − floor)⁺, and each (z − floor)⁺ lies under its chord.
 */
public final class ExtremumTerm extends Term {
  private final Extremum function;
  private final int sign;

  public ExtremumTerm(int column, Extremum function, int[] arguments) {
    super(column, arguments);
    this.function = function;
    sign = (int) function.sign();
  }

  /** Returns 1 for the largest argument, and −1 for the smallest. */
  public int sign() {
    return sign;
  }

  @Override
  public double value(double[] point) {
    return function.value(argumentsAt(point));
  }

  @Override
  public Interval range(Box box) {
    return function.range(argumentRanges(box));
  }

  @Override
  public void narrowArguments(Box box) {
    Interval result = box.range(column);
    int contenders = 0;
    int winner = arguments[0];
    for (int argument : arguments) {
      box.narrow(argument, result.minus(Interval.NON_NEGATIVE.times(sign)));
      if (!box.range(argument).intersect(result).isEmpty()) {
        contenders++;
        winner = argument;
      }
    }
    if (contenders == 1) {
      box.narrow(winner, result);
    }
  }

  @Override
  public void separate(int side, double[] point, Box box, Cuts cuts) {
    if (side == sign) {
      for (int argument : arguments) {
        cuts.add(-sign, argument).add(sign, column).atLeast(0);
      }
      return;
    }
    double floor = range(box).times(sign).lower();
    Interval constant = Interval.of(floor);
    for (int argument : arguments) {
      Interval z = box.range(argument).times(sign);
      if (z.upper() > floor) {
        double share =
            z.upper() == Double.POSITIVE_INFINITY
                ? 1
                : Math.min(1, Rounding.above((z.upper() - floor) / z.width()));
        cuts.add(sign * share, argument);
        constant = constant.minus(Interval.of(z.lower()).times(share));
      }
    }
    cuts.add(-sign, column).atLeast(constant.isEmpty() ? Double.NaN : -constant.upper());
  }

  @Override
  public boolean isConvex(int side, Box box) {
    return side == sign;
  }

  @Override
  public Interval slope(int index, Box box) {
    return Interval.of(
        0, box.range(arguments[index]).intersect(box.range(column)).isEmpty() ? 0 : 1);
  }
}
