package org.cleave.check.internal;

import static org.cleave.check.internal.Interval.INFINITY;
import static org.cleave.check.internal.Interval.ONE;
import static org.cleave.check.internal.Interval.TWO;

import java.math.BigDecimal;
import java.util.function.DoubleFunction;

/**
 * Encloses exp, log, atan and sin by Taylor series in interval arithmetic, so that nothing rests on
 * the accuracy of a library. After the argument's reduction, the tail of each series lies between
 * zero and twice its first term. So the last coefficient kept is multiplied by [0, 2].
 */
final class Series {
  private static final Split LN2 = Split.of("0.69314718055994530941723212145817656807550013436");
  private static final Split QUARTER = Split.of("1.5707963267948966192313216916397514420985846997");
  static final Interval HALF_PI = QUARTER.subtractFrom(0, -1);

  private static final Interval[] EXP = coefficients(16, 0, 1, 1, true);
  private static final Interval[] SIN = coefficients(11, 1, 2, -1, true);
  private static final Interval[] COS = coefficients(11, 0, 2, -1, true);
  private static final Interval[] ATANH = coefficients(12, 1, 2, 1, false);
  private static final Interval[] ATAN = coefficients(13, 1, 2, -1, false);

  /** Up to this size, exp neither overflows nor underflows. */
  private static final double EXP_REACH = 708;

  /** Up to this many quarter turns, an angle is reduced. */
  private static final double MOST_TURNS = 1e12;

  /** A constant as a short head, whose small multiples are exact, and an enclosure of the rest. */
  private record Split(Interval head, Interval tail) {
    static Split of(String digits) {
      BigDecimal value = new BigDecimal(digits);
      double head = value.floatValue();
      Interval cutOff = new Interval(-1e-45, 1e-45);
      return new Split(
          Interval.of(head), Rational.of(value).minus(Rational.of(head)).range().plus(cutOff));
    }

    Interval subtractFrom(double x, double multiple) {
      Interval k = Interval.of(multiple);
      return Interval.of(x).minus(k.times(head)).minus(k.times(tail));
    }
  }

  private Series() {}

  static Interval exp(Interval x) {
    return increasing(Series::expAt, x, Interval.NONNEGATIVE);
  }

  /** Encloses the logarithms of the positive members. */
  static Interval log(Interval x) {
    return increasing(Series::logAt, x, Interval.ALL);
  }

  static Interval atan(Interval x) {
    return increasing(Series::atanAt, x, HALF_PI.hull(HALF_PI.negate()));
  }

  /** Encloses sin(x + quarters · π/2): the values at the ends, and at each peak between them. */
  static Interval sin(Interval x, int quarters) {
    Interval turns = x.over(HALF_PI);
    if (turns.abs().hi() > MOST_TURNS || turns.hi() - turns.lo() > 4) {
      return Interval.UNIT;
    }
    Interval range = sinAt(x.lo(), quarters);
    range = x.lo() == x.hi() ? range : range.hull(sinAt(x.hi(), quarters));
    for (long k = (long) Math.ceil(turns.lo()); k <= (long) Math.floor(turns.hi()); k++) {
      int phase = Math.floorMod(k + quarters, 4);
      range = phase % 2 == 0 ? range : range.hull(Interval.of(phase == 1 ? 1 : -1));
    }
    return range.meet(Interval.UNIT);
  }

  private static Interval increasing(DoubleFunction<Interval> f, Interval x, Interval limits) {
    return x.lo() == x.hi()
        ? f.apply(x.lo())
        : new Interval(
            x.lo() == -INFINITY ? limits.lo() : f.apply(x.lo()).lo(),
            x.hi() == INFINITY ? limits.hi() : f.apply(x.hi()).hi());
  }

  /** With x = k · ln 2 + r and |r| < 0.35, it is 2^k · exp r. */
  private static Interval expAt(double x) {
    if (Math.abs(x) > EXP_REACH) {
      return x > 0
          ? Interval.atLeast(expAt(EXP_REACH).lo())
          : new Interval(0, expAt(-EXP_REACH).hi());
    }
    int k = (int) Math.rint(x / LN2.head.lo());
    return horner(EXP, LN2.subtractFrom(x, k)).times(Interval.of(Math.scalb(1.0, k)));
  }

  /** With x = 2^k · m and z = (m − 1)/(m + 1), it is k · ln 2 + 2 · atanh z, and |z| < 0.18. */
  private static Interval logAt(double x) {
    if (x < Double.MIN_NORMAL) {
      return Interval.atMost(logAt(Double.MIN_NORMAL).hi());
    }
    int k = Math.getExponent(x);
    k += Math.scalb(x, -k) > 1.42 ? 1 : 0;
    Interval m = Interval.of(Math.scalb(x, -k));
    Interval z = m.minus(ONE).over(m.plus(ONE));
    return TWO.times(z).times(horner(ATANH, z.power(2))).plus(LN2.subtractFrom(0, -k));
  }

  /** The argument is brought into [−1, 1], and its angle is halved twice: then |z| < 0.2. */
  private static Interval atanAt(double x) {
    Interval z = Math.abs(x) > 1 ? ONE.over(Interval.of(x)) : Interval.of(x);
    for (int halving = 0; halving < 2; halving++) {
      z = z.over(ONE.plus(ONE.plus(z.power(2)).sqrt()));
    }
    Interval angle = Interval.of(4).times(z).times(horner(ATAN, z.power(2)));
    return Math.abs(x) <= 1 ? angle : (x > 0 ? HALF_PI : HALF_PI.negate()).minus(angle);
  }

  /** With x = k · π/2 + r and |r| < 0.8, it is ± sin r or ± cos r. */
  private static Interval sinAt(double x, int quarters) {
    double k = Math.rint(x / HALF_PI.lo());
    Interval r = QUARTER.subtractFrom(x, k);
    int phase = Math.floorMod((long) k + quarters, 4);
    Interval value = phase % 2 == 0 ? r.times(horner(SIN, r.power(2))) : horner(COS, r.power(2));
    return phase < 2 ? value : value.negate();
  }

  private static Interval horner(Interval[] coefficients, Interval x) {
    Interval sum = coefficients[coefficients.length - 1].times(new Interval(0, 2));
    for (int k = coefficients.length - 2; k >= 0; k--) {
      sum = sum.times(x).plus(coefficients[k]);
    }
    return sum;
  }

  /** Returns sign^k / n, or sign^k / n!, for n = first + k · step. */
  private static Interval[] coefficients(
      int count, int first, int step, int sign, boolean factorial) {
    Interval[] coefficients = new Interval[count];
    for (int k = 0; k < count; k++) {
      int n = first + k * step;
      Interval divisor = Interval.of(Math.max(n, 1));
      for (int factor = 2; factorial && factor < n; factor++) {
        divisor = divisor.times(Interval.of(factor));
      }
      coefficients[k] = Interval.of(sign).power(k).over(divisor);
    }
    return coefficients;
  }
}
