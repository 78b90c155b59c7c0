package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The inverse hyperbolic tangent. */
@Component(service = MathFunction.class)
public final class Atanh extends UnaryFunction {

  @Override
  public String name() {
    return "atanh";
  }

  @Override
  public Interval domain() {
    return UNIT;
  }

  @Override
  public double value(double x) {
    return Math.signum(x) * Math.log1p(2 * Math.abs(x) / (1 - Math.abs(x))) / 2;
  }

  @Override
  public double derivative(double x) {
    return 1 / ((1 - x) * (1 + x));
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, 0);
  }

  @Override
  public Interval slope(Interval x) {
    return ONE.minus(x.squared()).intersect(Interval.NON_NEGATIVE).reciprocal();
  }

  @Override
  public Interval bend(Interval x) {
    return x.intersect(UNIT).times(slope(x).squared()).times(2);
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Tanh().range(y).intersect(x);
  }
}
