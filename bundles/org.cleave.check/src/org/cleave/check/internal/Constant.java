package org.cleave.check.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An exact number with an enclosure. Most steps need only that, so the fraction is made late. */
public final class Constant {
  static final Constant ONE = of(1);
  static final Constant MINUS_ONE = of(-1);

  private static final Interval[] POWERS_OF_TEN = new Interval[48];

  static {
    for (int k = 0; k < POWERS_OF_TEN.length; k++) {
      POWERS_OF_TEN[k] = Rational.of(BigInteger.TEN.pow(k), BigInteger.ONE).range();
    }
  }

  final Interval range;

  /** Unless it is a double or has its fraction, the number is digits · 10^exponent. */
  private final long digits;

  private final int exponent;
  private @Nullable Rational exact;

  private Constant(Interval range, long digits, int exponent, @Nullable Rational exact) {
    this.range = range;
    this.digits = digits;
    this.exponent = exponent;
    this.exact = exact;
  }

  static Constant of(double value) {
    return new Constant(Interval.of(value), 0, 0, null);
  }

  static Constant of(Rational value) {
    return new Constant(value.range(), 0, 0, value);
  }

  static Constant decimal(long digits, int exponent) {
    if (Math.abs(exponent) >= POWERS_OF_TEN.length) {
      return of(Rational.of(BigDecimal.valueOf(digits, -exponent)));
    }
    Interval whole = Rational.range(digits);
    Interval scale = POWERS_OF_TEN[Math.abs(exponent)];
    return new Constant(
        exponent < 0 ? whole.over(scale) : whole.times(scale), digits, exponent, null);
  }

  static Constant binary(long digits, int exponent) {
    double value = Math.scalb((double) digits, exponent);
    return (long) Math.scalb(value, -exponent) == digits
        ? of(value)
        : of(Rational.scaled(BigInteger.valueOf(digits), BigInteger.TWO, exponent));
  }

  public Rational exact() {
    if (exact == null) {
      exact =
          range.lo() == range.hi()
              ? Rational.of(range.lo())
              : Rational.of(BigDecimal.valueOf(digits, -exponent));
    }
    return exact;
  }

  boolean isNegative() {
    return range.lo() < 0 && exact().signum() < 0;
  }
}
