package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The inverse cosine. */
@Component(service = MathFunction.class)
public final class Acos extends UnaryFunction {
  private static final Interval RIGHT_ANGLE = new Asin().range(ONE);

  @Override
  public String name() {
    return "acos";
  }

  @Override
  public Interval domain() {
    return UNIT;
  }

  @Override
  public double value(double x) {
    return Math.acos(x);
  }

  @Override
  public double derivative(double x) {
    return -new Asin().derivative(x);
  }

  @Override
  public Interval range(Interval x) {
    return RIGHT_ANGLE.minus(new Asin().range(x)).intersect(Interval.NON_NEGATIVE);
  }

  @Override
  public Interval slope(Interval x) {
    return new Asin().slope(x).negated();
  }

  @Override
  public Interval bend(Interval x) {
    return new Asin().bend(x).negated();
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Cos().range(y).intersect(x);
  }
}
