package org.cleave.check.internal;

/**
 * The real numbers from lo to hi. An infinite end is no member, so zero times anything is zero.
 *
 * <p>Each operation rounds outwards, and only if its result is inexact: the sign of the error comes
 * from Knuth's two-sum or from a fused multiply-add. After an overflow that error is infinite or
 * NaN, which also rounds outwards. Only {@link #meet} gives an empty interval, and none may be
 * computed with.
 */
public record Interval(double lo, double hi) {
  static final double INFINITY = Double.POSITIVE_INFINITY;
  static final Interval ZERO = of(0);
  static final Interval ONE = of(1);
  static final Interval TWO = of(2);
  static final Interval UNIT = new Interval(-1, 1);
  static final Interval ALL = new Interval(-INFINITY, INFINITY);
  static final Interval NONNEGATIVE = atLeast(0);

  /** Below this size, the error of a product may underflow and so lose its sign. */
  private static final double TINY = 1e-290;

  public Interval {
    Refusal.unless(lo < INFINITY && hi > -INFINITY, "a number is out of range");
  }

  static Interval of(double value) {
    return new Interval(value, value);
  }

  static Interval atLeast(double lo) {
    return new Interval(lo, INFINITY);
  }

  static Interval atMost(double hi) {
    return new Interval(-INFINITY, hi);
  }

  boolean isEmpty() {
    return lo > hi;
  }

  boolean isBounded() {
    return lo > -INFINITY && hi < INFINITY;
  }

  boolean contains(double value) {
    return lo <= value && value <= hi;
  }

  Interval meet(Interval other) {
    return new Interval(Math.max(lo, other.lo), Math.min(hi, other.hi));
  }

  Interval hull(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  Interval negate() {
    return new Interval(-hi, -lo);
  }

  Interval abs() {
    return new Interval(Math.max(0, Math.max(lo, -hi)), Math.max(-lo, hi));
  }

  /** Encloses max(x, 0). */
  Interval positivePart() {
    return new Interval(Math.max(lo, 0), Math.max(hi, 0));
  }

  Interval plus(Interval other) {
    return new Interval(addDown(lo, other.lo), addUp(hi, other.hi));
  }

  Interval minus(Interval other) {
    return plus(other.negate());
  }

  Interval times(Interval other) {
    return new Interval(leastProduct(lo, hi, other), -leastProduct(-hi, -lo, other));
  }

  /** Encloses the quotients by the divisor's members other than zero. */
  Interval over(Interval divisor) {
    if (divisor.lo >= 0 && divisor.hi > 0) {
      return new Interval(leastQuotient(lo, divisor), -leastQuotient(-hi, divisor));
    }
    return divisor.hi <= 0 && divisor.lo < 0 ? negate().over(divisor.negate()) : ALL;
  }

  Interval power(int exponent) {
    if (exponent <= 1) {
      return exponent == 1 ? this : exponent == 0 ? ONE : ONE.over(power(-exponent));
    } else if (exponent % 2 == 0) {
      Interval size = abs();
      return size.times(size).power(exponent / 2);
    } else if (lo < 0 && hi > 0) {
      return new Interval(lo, 0).power(exponent).hull(new Interval(0, hi).power(exponent));
    }
    return times(power(exponent - 1));
  }

  /** Encloses the roots of the members that are not negative. */
  Interval sqrt() {
    double low = Math.sqrt(Math.max(lo, 0));
    double high = Math.sqrt(Math.max(hi, 0));
    return new Interval(
        low == 0 || -multiplyDown(-low, low) <= lo ? low : Math.nextDown(low),
        multiplyDown(high, high) >= hi ? high : Math.nextUp(high));
  }

  static double addUp(double a, double b) {
    return -addDown(-a, -b);
  }

  private static double addDown(double a, double b) {
    double sum = a + b;
    double part = sum - a;
    return (a - (sum - part)) + (b - part) >= 0 ? sum : Math.nextDown(sum);
  }

  private static double leastProduct(double lo, double hi, Interval other) {
    if (other.lo >= 0) {
      return multiplyDown(lo, lo >= 0 ? other.lo : other.hi);
    } else if (other.hi <= 0) {
      return multiplyDown(hi, hi >= 0 ? other.lo : other.hi);
    }
    return Math.min(multiplyDown(lo, other.hi), multiplyDown(hi, other.lo));
  }

  private static double multiplyDown(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    if (Math.abs(product) < TINY) {
      return (a > 0) == (b > 0) ? Math.max(0, Math.nextDown(product)) : Math.nextDown(product);
    }
    return Math.fma(a, b, -product) >= 0 ? product : Math.nextDown(product);
  }

  private static double leastQuotient(double a, Interval positive) {
    double b = a >= 0 ? positive.hi : Math.abs(positive.lo);
    double quotient = a / b;
    if (Math.abs(a) >= TINY && Math.fma(quotient, b, -a) <= 0) {
      return quotient;
    }
    return a >= 0 ? Math.max(0, Math.nextDown(quotient)) : Math.nextDown(quotient);
  }

  @Override
  public String toString() {
    return "[" + lo + ", " + hi + "]";
  }
}
