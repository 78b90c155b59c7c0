package org.cleave.model.internal.algebra;

/**
 * Arithmetic rounded towards −∞ or +∞, which Java lacks. The error of each operation is recovered
 * exactly (Knuth's two-sum, or a fused multiply-add), so an exact result stays as it is. Zero times
 * infinity is zero, as the ends of intervals need.
 */
public final class Rounding {
  /** Twice the unit roundoff, which bounds the relative error of one operation. */
  public static final double EPSILON = 0x1p-52;

  /** Below this size the error of a product can underflow, and so cannot be recovered. */
  private static final double TINY = 0x1p-960;

  /**
   * Covers the error of java.lang.Math's functions, which is at most 2.5 units in the last place.
   */
  private static final double LIBRARY_ULPS = 6;

  /** A sum below this share of its terms is what rounding left of a zero. */
  private static final double CANCELLATION = 0x1p-47;

  private Rounding() {}

  /**
   * Adds two coefficients of one term. Those that cancel but for rounding, as 1.2 − 0.3 − 0.9 does,
   * give zero: the noise would otherwise be a coefficient, and could alone decide a row. Whole
   * numbers are exact, so what they leave is no noise.
   */
  public static double collect(double a, double b) {
    double sum = a + b;
    boolean cancels = Math.abs(sum) < CANCELLATION * Math.abs(a);
    return cancels && !(isExactWhole(a) && isExactWhole(b)) ? 0 : sum;
  }

  /** Returns whether a number is whole, and small enough that reading it did not round it. */
  public static boolean isExactWhole(double value) {
    return Math.abs(value) < 0x1p53 && value == (long) value;
  }

  public static double addDown(double a, double b) {
    double sum = a + b;
    if (sum == Double.POSITIVE_INFINITY && Double.isFinite(a) && Double.isFinite(b)) {
      return Double.MAX_VALUE;
    }
    return errorOfSum(sum, a, b) < 0 ? Math.nextDown(sum) : sum;
  }

  /** Returns a + b − sum exactly, where sum is a + b as it was rounded. */
  public static double errorOfSum(double sum, double a, double b) {
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }

  public static double addUp(double a, double b) {
    return -addDown(-a, -b);
  }

  public static double multiplyDown(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    if (Math.abs(product) < TINY) {
      return (a > 0) == (b > 0) ? 0 : -2 * TINY;
    }
    return Math.fma(a, b, -product) < 0 ? Math.nextDown(product) : product;
  }

  public static double multiplyUp(double a, double b) {
    return -multiplyDown(-a, b);
  }

  public static double divideDown(double a, double b) {
    double quotient = a / b;
    if (a == 0 || Double.isInfinite(a) || Double.isInfinite(b)) {
      return quotient;
    }
    boolean recoverable = Math.abs(a) >= TINY && Math.abs(quotient) >= TINY;
    double excess = Math.fma(quotient, b, -a) * Math.signum(b);
    return recoverable && excess <= 0 ? quotient : Math.nextDown(quotient);
  }

  public static double divideUp(double a, double b) {
    return -divideDown(-a, b);
  }

  /** Returns a number below the exact value of a library function that returned this one. */
  public static double below(double value) {
    if (Double.isInfinite(value)) {
      return Math.min(value, Double.MAX_VALUE / 2);
    }
    return value - LIBRARY_ULPS * Math.ulp(value);
  }

  /** Returns a number above the exact value of a library function that returned this one. */
  public static double above(double value) {
    return -below(-value);
  }
}
