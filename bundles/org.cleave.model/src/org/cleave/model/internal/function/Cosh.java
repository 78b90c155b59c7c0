package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The hyperbolic cosine. */
@Component(service = MathFunction.class)
public final class Cosh extends UnaryFunction {

  @Override
  public String name() {
    return "cosh";
  }

  @Override
  public double value(double x) {
    return Math.cosh(x);
  }

  @Override
  public double derivative(double x) {
    return Math.sinh(x);
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x.abs(), Double.NaN).intersect(Interval.of(1, Double.POSITIVE_INFINITY));
  }

  @Override
  public Interval slope(Interval x) {
    return new Sinh().range(x);
  }

  @Override
  public Interval bend(Interval x) {
    return range(x);
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Abs().preimage(new Acosh().range(y), x);
  }
}
