package org.cleave.model.internal.logic;

import java.util.List;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;

/** The floor or the ceiling. An argument within the tolerance of a whole number counts as that. */
public final class Staircase extends LogicFunction {
  private static final double LAST_PLACES = 0x1p-46;

  private final double sign;
  private final Resolution resolution;

  private Staircase(double sign, Resolution resolution) {
    this.sign = sign;
    this.resolution = resolution;
  }

  static Expression of(double sign, Expression argument) {
    Resolution resolution =
        argument instanceof Constant ? new Resolution(false, 0, 0) : Resolution.of(argument, 0);
    return resolution.whole() ? argument : new Staircase(sign, resolution).of(argument);
  }

  /** Returns the values that the argument may exceed the result by. */
  public Interval remainders() {
    return Interval.of(0, resolution.below(1)).times(sign);
  }

  @Override
  public String name() {
    return sign > 0 ? "floor" : "ceil";
  }

  @Override
  public boolean accepts(int argumentCount) {
    return argumentCount == 1;
  }

  @Override
  public double value(double[] arguments) {
    return step(arguments[0]);
  }

  @Override
  public Interval range(List<Interval> box) {
    Interval argument = box.get(0);
    return argument.isEmpty()
        ? argument
        : Interval.of(step(argument.lower()), step(argument.upper()));
  }

  private double step(double x) {
    double rounding = Math.min(resolution.margin() / 2, LAST_PLACES * Math.abs(x));
    return sign * Math.floor(sign * x + Math.max(resolution.tolerance(), rounding)) + 0.0;
  }
}
