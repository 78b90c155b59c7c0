package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The inverse hyperbolic sine. */
@Component(service = MathFunction.class)
public final class Asinh extends UnaryFunction {
  /** Above this size x² ± 1 rounds to x², and x² may overflow. */
  static final double SQUARE_ABSORBS_ONE = 1e9;

  @Override
  public String name() {
    return "asinh";
  }

  @Override
  public double value(double x) {
    double size = Math.abs(x);
    if (size > SQUARE_ABSORBS_ONE) {
      return Math.signum(x) * (Math.log(size) + Math.log(2));
    }
    return Math.signum(x) * Math.log1p(size + size * size / (1 + Math.hypot(size, 1)));
  }

  @Override
  public double derivative(double x) {
    return 1 / Math.hypot(x, 1);
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, 0);
  }

  @Override
  public Interval slope(Interval x) {
    return new Sqrt().slope(x.squared().plus(1)).times(2);
  }

  @Override
  public Interval bend(Interval x) {
    return x.times(slope(x).squared()).times(slope(x)).negated();
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Sinh().range(y).intersect(x);
  }
}
