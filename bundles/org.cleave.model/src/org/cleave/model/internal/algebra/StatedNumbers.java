package org.cleave.model.internal.algebra;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Recovers the number that a model stated from the double that holds it. Sums that cancel on paper,
 * such as 0.1 + 0.2 − 0.3, leave a residue in doubles. Read as the short decimals or simple
 * fractions that they were, they leave none, so a residue need not be dropped for being small.
 */
public final class StatedNumbers {
  /** So few digits that a double lies beside such a decimal by chance once in a thousand times. */
  private static final int DIGITS = 12;

  /** The same for the product of a fraction's numerator and denominator. */
  private static final double SIMPLE_FRACTION = 0x1p40;

  /**
   * A product or quotient of two stated numbers is off by up to this many units in its last place.
   */
  private static final double ULPS = 2;

  /** The powers of ten up to this one are doubles. */
  private static final int EXACT_POWER = 22;

  private StatedNumbers() {}

  /**
   * Returns the stated number less the double, or 0 if it is no short decimal or simple fraction.
   */
  public static double lostPart(double value) {
    double lost = recover(value);
    return Double.isNaN(lost) ? 0 : lost;
  }

  /** Returns whether a double is a whole number, a short decimal or a simple fraction. */
  public static boolean isSimple(double value) {
    return !Double.isNaN(recover(value));
  }

  /** Returns whether reading the stated number rounded nothing. */
  public static boolean isExact(double value) {
    return recover(value) == 0;
  }

  private static double recover(double value) {
    if (!Double.isFinite(value) || Rounding.isExactWhole(value)) {
      return 0;
    }
    double size = Math.abs(value);
    double lost = asDecimal(size);
    return Math.signum(value) * (Double.isNaN(lost) ? asFraction(size) : lost);
  }

  private static double asDecimal(double size) {
    int places = DIGITS - 1 - (int) Math.floor(Math.log10(size));
    if (places >= 0 && places <= EXACT_POWER) {
      double power = Math.pow(10, places);
      return lostOf(size, Math.rint(size * power), power);
    }
    BigDecimal exact = new BigDecimal(size);
    double lost = exact.round(new MathContext(DIGITS)).subtract(exact).doubleValue();
    return Math.abs(lost) <= ULPS * Math.ulp(size) ? lost : Double.NaN;
  }

  /** Tries the convergents of the continued fraction. */
  private static double asFraction(double size) {
    double numerator = 1;
    double denominator = 0;
    double lastNumerator = 0;
    double lastDenominator = 1;
    double rest = size;
    while (true) {
      double whole = Math.floor(rest);
      double nextNumerator = whole * numerator + lastNumerator;
      double nextDenominator = whole * denominator + lastDenominator;
      if (!(Math.max(1, nextNumerator) * nextDenominator <= SIMPLE_FRACTION)) {
        return Double.NaN;
      }
      double lost = lostOf(size, nextNumerator, nextDenominator);
      if (!Double.isNaN(lost)) {
        return lost;
      }
      lastNumerator = numerator;
      lastDenominator = denominator;
      numerator = nextNumerator;
      denominator = nextDenominator;
      rest = 1 / (rest - whole);
    }
  }

  private static double lostOf(double size, double numerator, double denominator) {
    double lost = Math.fma(-size, denominator, numerator) / denominator;
    return Math.abs(lost) <= ULPS * Math.ulp(size) ? lost : Double.NaN;
  }
}
