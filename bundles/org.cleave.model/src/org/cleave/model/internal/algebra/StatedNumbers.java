package org.cleave.model.internal.algebra;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleFunction;
import org.cleave.model.Interval;
import org.cleave.model.Variable;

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

  /** A number with so many digits at most was typed, and is no result of rounding. */
  private static final int TYPED_DIGITS = 14;

  /**
   * A decimal must be this many times coarser than a number's last bit, not to lie beside it by
   * chance.
   */
  private static final double COARSENESS = 1e4;

  /** A sum that has cancelled more bits than these is not told from a binary fraction. */
  private static final int MOST_LOST_BITS = 24;

  /** The share by which a bound that was derived from a row may be off. */
  private static final double DERIVED = 0x1p-46;

  private StatedNumbers() {}

  /** Encloses the number that a model stated. */
  public static Interval enclose(double value) {
    double reach = isExact(value) ? 0 : 2 * ULPS * Math.ulp(value) + cancellationIn(value);
    return Interval.of(value - reach, value + reach);
  }

  /** Encloses a range by enclosures of its finite ends. */
  public static Interval enclose(double lower, double upper, DoubleFunction<Interval> numbers) {
    return Interval.of(
        Double.isFinite(lower) ? numbers.apply(lower).lower() : lower,
        Double.isFinite(upper) ? numbers.apply(upper).upper() : upper);
  }

  /** Encloses a number that was stated, or derived from a few stated ones as presolve does. */
  public static Interval encloseDerived(double value) {
    double reach = isExact(value) ? 0 : DERIVED * Math.abs(value) + cancellationIn(value);
    return Interval.of(value - reach, value + reach);
  }

  /**
   * Returns how far a number may be off because it is what a sum has left, or 0. In doubles, 100.3
   * − 100.2 is 0.09999999999999432. Its last bits are zeros, and it lies within its last nonzero
   * bit or two of a short decimal.
   */
  public static double cancellationIn(double value) {
    int lostBits = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(value));
    if (lostBits < 2 || lostBits > MOST_LOST_BITS || Math.abs(value) >= SIMPLE_FRACTION) {
      return 0;
    }
    double lastBit = Math.scalb(Math.ulp(value), lostBits);
    double step = Math.pow(10, Math.ceil(Math.log10(COARSENESS * lastBit)));
    double distance = Math.abs(value - Math.rint(value / step) * step);
    return distance <= ULPS * lastBit
            && !isSimple(value)
            && BigDecimal.valueOf(value).stripTrailingZeros().precision() > TYPED_DIGITS
        ? distance + ULPS * Math.ulp(value)
        : 0;
  }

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

  /**
   * Returns a variable's range. Ends that only rounding has crossed, as 0.1 + 0.2 and 0.3, are
   * swapped.
   */
  public static Interval rangeOf(Variable variable) {
    return meet(
        Interval.of(variable.lower(), Double.POSITIVE_INFINITY),
        Interval.of(Double.NEGATIVE_INFINITY, variable.upper()));
  }

  /** Intersects two ranges. If only rounding keeps them apart, it returns the gap between them. */
  public static Interval meet(Interval one, Interval other) {
    double lower = Math.max(one.lower(), other.lower());
    double upper = Math.min(one.upper(), other.upper());
    return lower > upper && isRoundingApart(lower, upper)
        ? Interval.of(upper, lower)
        : Interval.of(lower, upper);
  }

  /**
   * Returns whether two different numbers may be one on paper, each stated or derived from a row.
   */
  public static boolean isRoundingApart(double a, double b) {
    return Double.isFinite(a - b)
        && Math.abs(a - b) <= DERIVED * Math.abs(a) + cancellationIn(a) + cancellationIn(b)
        && !(isSimple(a) && isSimple(b) && Math.abs(a - b) > 2 * ULPS * Math.ulp(a))
        && !(Rounding.isExactWhole(a) && Rounding.isExactWhole(b));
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
