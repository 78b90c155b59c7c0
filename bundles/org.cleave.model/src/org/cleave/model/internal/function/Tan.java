package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The tangent. */
@Component(service = MathFunction.class)
public final class Tan extends UnaryFunction {

  @Override
  public String name() {
    return "tan";
  }

  @Override
  public double value(double x) {
    return Math.tan(x);
  }

  @Override
  public double derivative(double x) {
    return 1 + Math.tan(x) * Math.tan(x);
  }

  @Override
  public Interval range(Interval x) {
    return spansPole(x) ? Interval.ALL : risingRange(x, x.contains(0) ? 0 : Double.NaN);
  }

  @Override
  public Interval slope(Interval x) {
    return spansPole(x) ? Interval.ALL : range(x).squared().plus(1);
  }

  @Override
  public Interval bend(Interval x) {
    return range(x).times(slope(x)).times(2);
  }

  private static boolean spansPole(Interval x) {
    return !x.isEmpty() && Periods.mayContain(x, Math.PI / 2, Math.PI);
  }
}
