package org.cleave.engine.internal.legacy.curve;

import org.cleave.engine.internal.legacy.algebra.Rounding;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.UnaryFunction;

/** x · log x, with its limit 0 at 0. It is convex, which the product rule does not show. */
public final class Entropy extends UnaryFunction {
  private static final Log LOG = new Log();
  private static final Interval TROUGH =
      Interval.of(Rounding.below(Math.exp(-1)), Rounding.above(Math.exp(-1)));

  @Override
  public String name() {
    return "entropy";
  }

  @Override
  public Interval domain() {
    return Interval.NON_NEGATIVE;
  }

  @Override
  public double value(double x) {
    return x == 0 ? 0 : x * Math.log(x);
  }

  @Override
  public double derivative(double x) {
    return Math.log(x) + 1;
  }

  @Override
  public Interval range(Interval x) {
    Interval inside = x.intersect(domain());
    if (inside.isEmpty()) {
      return inside;
    }
    double first = value(inside.lower());
    double last = value(inside.upper());
    double least = inside.intersect(TROUGH).isEmpty() ? Math.min(first, last) : -TROUGH.upper();
    return Interval.of(Rounding.below(least), Rounding.above(Math.max(first, last)));
  }

  @Override
  public Interval slope(Interval x) {
    return LOG.range(x).plus(1);
  }

  @Override
  public Interval bend(Interval x) {
    return LOG.slope(x);
  }
}
