package org.cleave.model.internal.function;

import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.osgi.service.component.annotations.Component;

/** The logarithm to base 10. */
@Component(service = MathFunction.class)
public final class Log10 extends UnaryFunction {
  private static final Interval LOG_OF_TEN = new Log().range(Interval.of(10));

  @Override
  public String name() {
    return "log10";
  }

  @Override
  public Interval domain() {
    return Interval.NON_NEGATIVE;
  }

  @Override
  public double value(double x) {
    return Math.log10(x);
  }

  @Override
  public double derivative(double x) {
    return 1 / (x * Math.log(10));
  }

  @Override
  public Interval range(Interval x) {
    return risingRange(x, 1);
  }

  @Override
  public Interval slope(Interval x) {
    return new Log().slope(x).dividedBy(LOG_OF_TEN);
  }

  @Override
  public Interval bend(Interval x) {
    return new Log().bend(x).dividedBy(LOG_OF_TEN);
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return new Log().preimage(y.times(LOG_OF_TEN), x);
  }
}
