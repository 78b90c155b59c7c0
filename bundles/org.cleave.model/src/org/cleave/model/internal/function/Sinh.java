package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The hyperbolic sine. */
@Component(service = MathFunction.class)
public final class Sinh extends UnaryFunction {

  @Override
  public String name() {
    return "sinh";
  }

  @Override
  public double value(double x) {
    return Math.sinh(x);
  }

  @Override
  public double derivative(double x) {
    return Math.cosh(x);
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, 0);
  }

  @Override
  public Interval slope(Interval x) {
    return new Cosh().range(x);
  }

  @Override
  public Interval bend(Interval x) {
    return range(x);
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Asinh().range(y).intersect(x);
  }
}
