package org.cleave.report.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
  /** What stands for a value that is not known. */
  public static final String ABSENT = "–";

  private static final int VALUE_DIGITS = 8;
  private static final int SMALLEST_PLAIN_EXPONENT = -4;
  private static final int LARGEST_PLAIN_EXPONENT = 5;

  /** A smaller gap is the allowance for rounding in a bound. */
  private static final double LEAST_GAP = 1e-10;

  private Numbers() {}

  /** Writes a value of the objective or of a variable. */
  public static String value(double number) {
    return rounded(number, VALUE_DIGITS);
  }

  /** Writes a number with at most so many significant digits. */
  public static String rounded(double number, int digits) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? ABSENT : number > 0 ? "∞" : "-∞";
    }
    BigDecimal decimal =
        BigDecimal.valueOf(number).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    if (exponent >= SMALLEST_PLAIN_EXPONENT
        && exponent <= Math.max(digits - 1, LARGEST_PLAIN_EXPONENT)) {
      return decimal.toPlainString();
    }
    return decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Writes a relative gap as a percentage. */
  public static String gap(double fraction) {
    if (Math.abs(fraction) < LEAST_GAP) {
      return "0%";
    }
    return Double.isFinite(fraction) ? rounded(100 * fraction, 3) + "%" : ABSENT;
  }

  /** Writes a count with its thousands marked. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Writes a count of things that have a regular plural. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Writes a span of time. */
  public static String time(double seconds) {
    if (seconds < 60) {
      return String.format(Locale.ROOT, seconds < 1 ? "%.3f s" : "%.1f s", seconds);
    }
    long whole = (long) seconds;
    return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
