package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The hyperbolic tangent. */
@Component(service = MathFunction.class)
public final class Tanh extends UnaryFunction {

  @Override
  public String name() {
    return "tanh";
  }

  @Override
  public double value(double x) {
    return Math.tanh(x);
  }

  @Override
  public double derivative(double x) {
    return 1 / (Math.cosh(x) * Math.cosh(x));
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, 0).intersect(UNIT);
  }

  @Override
  public Interval slope(Interval x) {
    return new Cosh().range(x).squared().reciprocal();
  }

  @Override
  public Interval bend(Interval x) {
    return range(x).times(slope(x)).times(-2);
  }
}
