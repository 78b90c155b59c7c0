package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The exponential. */
@Component(service = MathFunction.class)
public final class Exp extends UnaryFunction {

  @Override
  public String name() {
    return "exp";
  }

  @Override
  public double value(double x) {
    return Math.exp(x);
  }

  @Override
  public double derivative(double x) {
    return Math.exp(x);
  }

  @Override
  public double secondDerivative(double x) {
    return Math.exp(x);
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, Double.NEGATIVE_INFINITY);
  }

  @Override
  public Interval slope(Interval x) {
    return range(x);
  }

  @Override
  public Interval bend(Interval x) {
    return range(x);
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Log().range(y).intersect(x);
  }
}
