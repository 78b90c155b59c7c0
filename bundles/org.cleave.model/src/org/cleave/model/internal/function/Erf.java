package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The error function, by Commons Math. */
@Component(service = MathFunction.class, property = BuiltIns.YIELDS)
public final class Erf extends UnaryFunction {
  private static final double SLOPE_AT_ZERO = 2 / Math.sqrt(Math.PI);

  /** Below this the function is linear to the last place, and the library's x² may underflow. */
  private static final double LINEAR = 1e-8;

  /** Well above the library's relative error, which its series stops at 10⁻¹⁵. */
  private static final double ERROR = 1e-13;

  /** The inverse is only a guess, which is checked a little further out. */
  private static final double INVERSE_ERROR = 1e-6;

  private static final Interval ABOUT_ONE = Interval.of(1 - ERROR, 1 + ERROR);

  @Override
  public String name() {
    return "erf";
  }

  @Override
  public double value(double x) {
    return Math.abs(x) < LINEAR || Double.isNaN(x)
        ? SLOPE_AT_ZERO * x
        : org.apache.commons.math3.special.Erf.erf(x);
  }

  @Override
  public double derivative(double x) {
    return SLOPE_AT_ZERO * Math.exp(-x * x);
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, 0).times(ABOUT_ONE).intersect(UNIT);
  }

  @Override
  public Interval slope(Interval x) {
    return new Exp().range(x.squared().negated()).times(SLOPE_AT_ZERO).times(ABOUT_ONE);
  }

  @Override
  public Interval bend(Interval x) {
    return x.times(slope(x)).times(-2);
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return y.intersect(UNIT).isEmpty()
        ? Interval.EMPTY
        : Interval.of(leastReaching(y.lower()), -leastReaching(-y.upper())).intersect(x);
  }

  private double leastReaching(double y) {
    double guess = org.apache.commons.math3.special.Erf.erfInv(y);
    double below = guess - INVERSE_ERROR * Math.abs(guess);
    return Double.isFinite(below) && range(Interval.of(below)).upper() <= y
        ? below
        : Double.NEGATIVE_INFINITY;
  }
}
