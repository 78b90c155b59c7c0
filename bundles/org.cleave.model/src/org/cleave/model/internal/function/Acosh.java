package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The inverse hyperbolic cosine. */
@Component(service = MathFunction.class)
public final class Acosh extends UnaryFunction {

  @Override
  public String name() {
    return "acosh";
  }

  @Override
  public Interval domain() {
    return Interval.of(1, Double.POSITIVE_INFINITY);
  }

  @Override
  public double value(double x) {
    if (x > Asinh.SQUARE_ABSORBS_ONE) {
      return Math.log(x) + Math.log(2);
    }
    return x < 1 ? Double.NaN : Math.log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
  }

  @Override
  public double derivative(double x) {
    return 1 / (Math.sqrt(x - 1) * Math.sqrt(x + 1));
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, 1);
  }

  @Override
  public Interval slope(Interval x) {
    return new Sqrt().slope(x.intersect(domain()).squared().plus(-1)).times(2);
  }

  @Override
  public Interval bend(Interval x) {
    return x.intersect(domain()).times(slope(x).squared()).times(slope(x)).negated();
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Cosh().range(y).intersect(x);
  }
}
