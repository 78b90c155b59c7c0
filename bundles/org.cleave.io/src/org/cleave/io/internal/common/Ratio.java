package org.cleave.io.internal.common;

import java.math.BigDecimal;
import java.math.MathContext;
import org.cleave.model.internal.algebra.StatedNumbers;

/**
 * A coefficient as the division that gave it. An expression holds x / 49 as a multiple of x, and in
 * doubles that multiple of 49 is below 1. A reader with no tolerance would floor it to 0.
 */
public record Ratio(double numerator, double divisor) {
  private static final int LARGEST_NUMERATOR = 1000;
  private static final MathContext TYPED_DIGITS = new MathContext(9);
  private static final double LARGEST_DIVISOR = 1e9;
  private static final double ULPS = 2;

  /** Returns a whole number over a short one, or else the coefficient over 1. */
  public static Ratio of(double coefficient) {
    double size = Math.abs(coefficient);
    if (!StatedNumbers.isExact(size) && size * LARGEST_DIVISOR >= 1) {
      for (int numerator = 1; numerator <= LARGEST_NUMERATOR; numerator++) {
        double divisor = Math.rint(numerator / size);
        if (isNear(numerator / divisor, size)) {
          return new Ratio(Math.copySign(numerator, coefficient), divisor);
        }
      }
      double divisor = new BigDecimal(1 / size).round(TYPED_DIGITS).doubleValue();
      if (isNear(1 / divisor, size)) {
        return new Ratio(Math.signum(coefficient), divisor);
      }
    }
    return new Ratio(coefficient, 1);
  }

  private static boolean isNear(double value, double size) {
    return Math.abs(value - size) <= ULPS * Math.ulp(size);
  }
}
