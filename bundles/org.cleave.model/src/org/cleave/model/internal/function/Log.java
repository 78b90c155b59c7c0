package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The natural logarithm. */
@Component(service = MathFunction.class)
public final class Log extends UnaryFunction {

  @Override
  public String name() {
    return "log";
  }

  @Override
  public Interval domain() {
    return Interval.NON_NEGATIVE;
  }

  @Override
  public double value(double x) {
    return Math.log(x);
  }

  @Override
  public double derivative(double x) {
    return 1 / x;
  }

  @Override
  public double secondDerivative(double x) {
    return -1 / (x * x);
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, 1);
  }

  @Override
  public Interval slope(Interval x) {
    return x.intersect(Interval.NON_NEGATIVE).reciprocal();
  }

  @Override
  public Interval bend(Interval x) {
    return slope(x).squared().negated();
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Exp().range(y).intersect(x);
  }
}
