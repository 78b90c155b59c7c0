package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The sine. */
@Component(service = MathFunction.class)
public final class Sin extends UnaryFunction {

  @Override
  public String name() {
    return "sin";
  }

  @Override
  public double value(double x) {
    return Math.sin(x);
  }

  @Override
  public double derivative(double x) {
    return Math.cos(x);
  }

  @Override
  public double secondDerivative(double x) {
    return -Math.sin(x);
  }

  @Override
  public Interval range(Interval x) {
    return Periods.waveRange(this, x, Math.PI / 2);
  }

  @Override
  public Interval slope(Interval x) {
    return new Cos().range(x);
  }

  @Override
  public Interval bend(Interval x) {
    return range(x).negated();
  }
}
