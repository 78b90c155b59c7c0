package org.cleave.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;

/** Numbers as a person reads them, the same in every locale. */
final class Numbers {
  private static final String NONE = "none";
  private static final double LEAST_PLAIN = 1e-4;
  private static final double MOST_PLAIN = 1e12;

  /** A smaller gap lies beyond the digits that are shown, and is the bound's rounding margin. */
  private static final double LEAST_GAP = 1e-10;

  private Numbers() {}

  /** Rounds to some significant digits, and drops trailing zeros. */
  static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    BigDecimal number = BigDecimal.valueOf(value).round(new MathContext(digits));
    if (value == 0 || (Math.abs(value) >= LEAST_PLAIN && Math.abs(value) < MOST_PLAIN)) {
      return number.stripTrailingZeros().toPlainString();
    }
    int exponent = number.precision() - number.scale() - 1;
    return number.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString()
        + "e"
        + exponent;
  }

  static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  static String percent(double fraction) {
    if (Math.abs(fraction) < LEAST_GAP) {
      return "0%";
    }
    return Double.isFinite(100 * fraction) ? rounded(100 * fraction, 3) + "%" : NONE;
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns seconds, to the millisecond. */
  static double seconds(Duration duration) {
    return duration.toMillis() / 1000.0;
  }
}
