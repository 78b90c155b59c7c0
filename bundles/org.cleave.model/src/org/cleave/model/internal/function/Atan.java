package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The inverse tangent. */
@Component(service = MathFunction.class)
public final class Atan extends UnaryFunction {

  @Override
  public String name() {
    return "atan";
  }

  @Override
  public double value(double x) {
    return Math.atan(x);
  }

  @Override
  public double derivative(double x) {
    return 1 / (1 + x * x);
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, 0);
  }

  @Override
  public Interval slope(Interval x) {
    return x.squared().plus(1).reciprocal();
  }

  @Override
  public Interval bend(Interval x) {
    return x.times(slope(x).squared()).times(-2);
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Tan().range(y).intersect(x);
  }
}
