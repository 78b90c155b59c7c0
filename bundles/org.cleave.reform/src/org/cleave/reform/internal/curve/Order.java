package org.cleave.reform.internal.curve;

import org.cleave.model.Interval;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.Log;

/**
 * An order of growth in s: exp(rate · s^degree) · s^power · (log s)^logPower. For each s, some
 * numbers of the three intervals give its value. It is always positive.
 */
record Order(Interval rate, double degree, Interval power, Interval logPower) {
  private static final Interval ZERO = Interval.of(0);
  private static final Exp EXP = new Exp();
  private static final Log LOG = new Log();

  static final Order CONSTANT = ofPower(ZERO);
  static final Order LOGARITHM = new Order(ZERO, 1, ZERO, Interval.of(1));

  /** Until the order is proved monotone, log s is walked in so many steps of this ratio. */
  private static final int MOST_STEPS = 24;

  private static final double STEP_RATIO = 1.25;

  static Order ofPower(Interval power) {
    return new Order(ZERO, 1, power, ZERO);
  }

  static Order ofExponential(Interval rate, double degree) {
    return new Order(rate, degree, ZERO, ZERO);
  }

  boolean isExponential() {
    return rate.magnitude() > 0;
  }

  /** Multiplies two orders, for log s in an interval. The higher degree absorbs the lower. */
  Order times(Order other, Interval logS) {
    if (other.isExponential() && (!isExponential() || other.degree > degree)) {
      return other.times(this, logS);
    }
    Interval absorbed =
        other.degree == degree
            ? other.rate
            : other.rate.times(EXP.range(logS.times(Interval.of(other.degree).plus(-degree))));
    return new Order(
        rate.plus(absorbed), degree, power.plus(other.power), logPower.plus(other.logPower));
  }

  Order raised(double exponent) {
    return new Order(rate.times(exponent), degree, power.times(exponent), logPower.times(exponent));
  }

  /** Returns 1 if it seems to grow, −1 if it seems to vanish, and else 0. It proves nothing. */
  int trend() {
    for (Interval part : new Interval[] {rate, power, logPower}) {
      if (part.magnitude() > 0) {
        return part.upper() > -part.lower() ? 1 : -1;
      }
    }
    return 0;
  }

  /** Encloses the values, for log s in an interval above 1. */
  Interval range(Interval logS) {
    if (trend() == 0) {
      return Interval.of(1);
    }
    Interval passed = Interval.EMPTY;
    Interval rest = logS;
    for (int step = 0; step < MOST_STEPS && STEP_RATIO * rest.lower() < rest.upper(); step++) {
      Interval slope =
          exponent(rest).times(degree).plus(power).plus(logPower.times(rest.reciprocal()));
      Interval first = logarithm(Interval.of(rest.lower()));
      if (slope.upper() <= 0) {
        return EXP.range(passed.hull(Interval.of(logarithm(rest).lower(), first.upper())));
      } else if (slope.lower() >= 0) {
        return EXP.range(passed.hull(Interval.of(first.lower(), logarithm(rest).upper())));
      }
      passed = passed.hull(logarithm(Interval.of(rest.lower(), STEP_RATIO * rest.lower())));
      rest = Interval.of(STEP_RATIO * rest.lower(), rest.upper());
    }
    return EXP.range(passed.hull(logarithm(rest)));
  }

  private Interval logarithm(Interval logS) {
    return exponent(logS).plus(power.times(logS)).plus(logPower.times(LOG.range(logS)));
  }

  private Interval exponent(Interval logS) {
    return isExponential() ? rate.times(EXP.range(logS.times(degree))) : ZERO;
  }
}
