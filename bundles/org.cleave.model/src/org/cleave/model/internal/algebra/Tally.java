package org.cleave.model.internal.algebra;

import java.util.Arrays;

/**
 * A coefficient that is collected from several products. If they partly cancel, it is summed again
 * in twice the precision from the {@link StatedNumbers}. So 1.2 − 0.3 − 0.9 is zero, and 10¹⁷ + 1 −
 * 10¹⁷ is one.
 */
final class Tally {
  /**
   * A plain sum that keeps less than this share of its terms is off by more than its last places.
   */
  private static final double CANCELLED = 0.25;

  /** The share by which a product of numbers that are not simple may be off. */
  private static final double DOUBT = 0x1p-50;

  private double[] factors = new double[4];
  private int length;
  private double plain;
  private double size;

  void add(double a, double b) {
    if (a != 0 && b != 0) {
      if (length == factors.length) {
        factors = Arrays.copyOf(factors, 2 * length);
      }
      factors[length++] = a;
      factors[length++] = b;
      plain += a * b;
      size += Math.abs(a * b);
    }
  }

  double value() {
    if (!(Math.abs(plain) < CANCELLED * size) || Double.isInfinite(size)) {
      return plain;
    }
    PreciseSum sum = new PreciseSum();
    double doubt = 0;
    for (int k = 0; k < length; k += 2) {
      sum.addStated(factors[k], factors[k + 1]);
      boolean simple = StatedNumbers.isSimple(factors[k]) && StatedNumbers.isSimple(factors[k + 1]);
      doubt += simple ? 0 : DOUBT * Math.abs(factors[k] * factors[k + 1]);
    }
    return sum.vanishes() || Math.abs(sum.value()) <= doubt ? 0 : sum.value();
  }
}
