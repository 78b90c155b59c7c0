package org.cleave.engine.internal.legacy.term;

import org.cleave.model.Interval;
import org.cleave.model.internal.function.Extremum;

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
  public boolean isConvex(int side, Box box) {
    return side == sign;
  }

  @Override
  public Interval slope(int index, Box box) {
    return Interval.of(
        0, box.range(arguments[index]).intersect(box.range(column)).isEmpty() ? 0 : 1);
  }
}
