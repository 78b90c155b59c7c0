package org.cleave.check.internal;

import java.math.BigDecimal;
import java.math.BigInteger;

/** An exact fraction, in lowest terms and with a positive denominator. */
public record Rational(BigInteger numerator, BigInteger denominator) {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);
  public static final Rational MINUS_ONE = of(-1);
  static final Rational HALF = of(0.5);

  private static final int MOST_BITS = 1 << 16;
  private static final int DOUBLE_BITS = 53;

  static Rational of(BigInteger numerator, BigInteger denominator) {
    Refusal.unless(denominator.signum() != 0, "a number is divided by zero");
    Refusal.unless(
        numerator.bitLength() + denominator.bitLength() <= MOST_BITS,
        "an exact number has grown too long");
    if (denominator.equals(BigInteger.ONE)) {
      return new Rational(numerator, denominator);
    }
    if (denominator.signum() > 0 && denominator.bitCount() == 1 && numerator.signum() != 0) {
      // Doubles have such denominators, and a shift is far quicker than Euclid's algorithm.
      int twos = Math.min(numerator.getLowestSetBit(), denominator.getLowestSetBit());
      return new Rational(numerator.shiftRight(twos), denominator.shiftRight(twos));
    }
    BigInteger common = numerator.gcd(denominator);
    common = denominator.signum() < 0 ? common.negate() : common;
    return new Rational(numerator.divide(common), denominator.divide(common));
  }

  public static Rational of(BigDecimal decimal) {
    return scaled(decimal.unscaledValue(), BigInteger.TEN, -decimal.scale());
  }

  public static Rational of(double value) {
    if (value == (int) value) {
      return of(BigInteger.valueOf((int) value), BigInteger.ONE);
    }
    int exponent = Math.getExponent(value) - (DOUBLE_BITS - 1);
    long digits = (long) Math.scalb(value, -exponent);
    return scaled(BigInteger.valueOf(digits), BigInteger.TWO, exponent);
  }

  static Rational scaled(BigInteger digits, BigInteger radix, int exponent) {
    BigInteger scale = radix.pow(Math.abs(exponent));
    return exponent < 0 ? of(digits, scale) : of(digits.multiply(scale), BigInteger.ONE);
  }

  public int signum() {
    return numerator.signum();
  }

  public boolean isWhole() {
    return denominator.equals(BigInteger.ONE);
  }

  public Rational floor() {
    return of(numerator.subtract(numerator.mod(denominator)).divide(denominator), BigInteger.ONE);
  }

  public Rational negate() {
    return new Rational(numerator.negate(), denominator);
  }

  public Rational plus(Rational other) {
    return of(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  public Rational times(Rational other) {
    if (equals(ONE) || other.equals(ONE)) {
      return equals(ONE) ? other : this;
    }
    return of(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  public Rational over(Rational other) {
    return of(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  /** Returns the nearest doubles on either side, or a little more at the ends of their range. */
  public Interval range() {
    if (numerator.bitLength() <= DOUBLE_BITS && denominator.bitLength() <= DOUBLE_BITS) {
      return Interval.of(numerator.doubleValue()).over(Interval.of(denominator.doubleValue()));
    } else if (signum() < 0) {
      return negate().range().negate();
    }
    int shift = DOUBLE_BITS + denominator.bitLength() - numerator.bitLength();
    BigInteger[] parts =
        numerator
            .shiftLeft(Math.max(shift, 0))
            .divideAndRemainder(denominator.shiftLeft(Math.max(-shift, 0)));
    long digits = parts[0].longValueExact();
    Interval scaled = range(digits).hull(range(digits + parts[1].signum()));
    return scaled.times(Interval.of(shift > 0 ? 0.5 : 2).power(Math.abs(shift)));
  }

  /** Encloses a whole number of at most 62 bits. */
  static Interval range(long whole) {
    double near = (double) whole;
    long back = (long) near;
    return new Interval(
        back > whole ? Math.nextDown(near) : near, back < whole ? Math.nextUp(near) : near);
  }

  // A record's own equals and hashCode are linked at run time, which slows a short run.
  @Override
  public boolean equals(Object other) {
    return other instanceof Rational that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return isWhole() ? numerator.toString() : numerator + "/" + denominator;
  }
}
