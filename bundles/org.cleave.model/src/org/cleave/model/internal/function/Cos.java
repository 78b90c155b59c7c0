package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The cosine. */
@Component(service = MathFunction.class)
public final class Cos extends UnaryFunction {

  @Override
  public String name() {
    return "cos";
  }

  @Override
  public double value(double x) {
    return Math.cos(x);
  }

  @Override
  public double derivative(double x) {
    return -Math.sin(x);
  }

  @Override
  public double secondDerivative(double x) {
    return -Math.cos(x);
  }

  @Override
  public Interval range(Interval x) {
    return Periods.waveRange(this, x, 0);
  }

  @Override
  public Interval slope(Interval x) {
    return new Sin().range(x).negated();
  }

  @Override
  public Interval bend(Interval x) {
    return range(x).negated();
  }
}
