package org.cleave.engine.internal.checkpoint;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * What identifies a problem or a plan on any machine: a digest of its shape, and its numbers in
 * full. The numbers stay out of the digest because a constant such as sin(3) may differ in its last
 * bit from one machine to the next.
 */
public final class Signature {
  public static final Signature NONE = new Signature("", new double[0]);

  /** A number of at most so many digits was typed, not computed. */
  private static final int TYPED_DIGITS = 13;

  /** How far a computed number may lie from a typed one, in units of the last place. */
  private static final int TYPED_ULPS = 4;

  /** The relative distance of two computed numbers, which allows for some cancellation. */
  private static final double COMPUTED_DRIFT = 1e-12;

  private final String shape;
  private final double[] numbers;

  Signature(String shape, double[] numbers) {
    this.shape = shape;
    this.numbers = numbers;
  }

  static Signature read(FieldReader in) throws IOException {
    return new Signature(in.readText(), in.readDoubles());
  }

  void write(FieldWriter out) throws IOException {
    out.writeText(shape);
    out.writeArray(numbers);
  }

  public boolean isIdentical(Signature other) {
    return shape.equals(other.shape) && Arrays.equals(numbers, other.numbers);
  }

  /** Returns whether the two differ at most in their numbers. */
  public boolean hasShapeOf(Signature other) {
    return shape.equals(other.shape);
  }

  /** Returns whether the two differ by no more than another machine's rounding. */
  public boolean matches(Signature other) {
    if (!shape.equals(other.shape) || numbers.length != other.numbers.length) {
      return false;
    }
    for (int k = 0; k < numbers.length; k++) {
      if (Double.compare(numbers[k], other.numbers[k]) != 0
          && !differByRounding(numbers[k], other.numbers[k])) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether each number is within a share of the other's, or within a reach of its 0. */
  public boolean isNear(Signature other, double share, double reach) {
    if (!hasShapeOf(other)) {
      return false;
    }
    for (int k = 0; k < numbers.length; k++) {
      double now = other.numbers[k];
      double allowed = now == 0 ? reach : share * Math.abs(now);
      if (numbers[k] != now && (Double.isInfinite(now) || Math.abs(numbers[k] - now) > allowed)) {
        return false;
      }
    }
    return true;
  }

  private static boolean differByRounding(double a, double b) {
    if (!Double.isFinite(a - b) || (isTyped(a) && isTyped(b))) {
      return false;
    }
    double allowed =
        isTyped(a) || isTyped(b) ? TYPED_ULPS * Math.ulp(a) : COMPUTED_DRIFT * Math.abs(a);
    return Math.abs(a - b) <= allowed;
  }

  private static boolean isTyped(double number) {
    return (number == Math.rint(number) && Math.ulp(number) < 1)
        || BigDecimal.valueOf(number).stripTrailingZeros().precision() <= TYPED_DIGITS;
  }
}
