package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The absolute value. */
@Component(service = MathFunction.class)
public final class Abs extends UnaryFunction {

  @Override
  public String name() {
    return "abs";
  }

  @Override
  public double value(double x) {
    return Math.abs(x);
  }

  @Override
  public double derivative(double x) {
    return Math.signum(x);
  }

  @Override
  public Interval range(Interval x) {
    return x.abs();
  }

  @Override
  public Interval slope(Interval x) {
    return x.lower() > 0 ? ONE : x.upper() < 0 ? ONE.negated() : UNIT;
  }

  @Override
  public Interval bend(Interval x) {
    return x.lower() < 0 && x.upper() > 0 ? Interval.NON_NEGATIVE : Interval.of(0);
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return y.intersect(Interval.NON_NEGATIVE)
        .intersect(x)
        .hull(y.intersect(Interval.NON_NEGATIVE).negated().intersect(x));
  }
}
