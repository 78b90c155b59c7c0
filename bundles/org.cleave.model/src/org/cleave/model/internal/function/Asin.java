package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The inverse sine. */
@Component(service = MathFunction.class)
public final class Asin extends UnaryFunction {

  @Override
  public String name() {
    return "asin";
  }

  @Override
  public Interval domain() {
    return UNIT;
  }

  @Override
  public double value(double x) {
    return Math.asin(x);
  }

  @Override
  public double derivative(double x) {
    return 1 / Math.sqrt((1 - x) * (1 + x));
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, 0);
  }

  @Override
  public Interval slope(Interval x) {
    return new Sqrt().slope(ONE.minus(x.squared())).times(2);
  }

  @Override
  public Interval bend(Interval x) {
    return x.intersect(UNIT).times(slope(x).squared()).times(slope(x));
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Sin().range(y).intersect(x);
  }
}
