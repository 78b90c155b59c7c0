package org.cleave.engine.internal.legacy.curve;

import org.cleave.model.Interval;

/** Operations on intervals that narrowing and splitting share. */
public final class Intervals {
  /** How fast the pieces cut from an infinite or very wide range grow. */
  private static final double GROWTH = 8;

  private static final double VERY_WIDE = 1e4;

  private Intervals() {}

  /** Narrows x to the numbers that, times some other factor, can give the product. */
  public static Interval factor(Interval product, Interval other, Interval x) {
    if (!other.contains(0)) {
      return x.intersect(product.dividedBy(other));
    }
    if (product.contains(0)) {
      return x;
    }
    Interval right = product.dividedBy(other.intersect(Interval.NON_NEGATIVE));
    Interval left = product.dividedBy(other.intersect(Interval.NON_NEGATIVE.negated()));
    return x.intersect(right).hull(x.intersect(left));
  }

  /** Returns whether an interval spans so many orders of magnitude that halving it is slow. */
  public static boolean isVeryWide(double lower, double upper) {
    return upper - lower > VERY_WIDE * Math.max(1, Math.abs(nearestToZero(lower, upper)));
  }

  public static double nearestToZero(double lower, double upper) {
    return Math.max(lower, Math.min(upper, 0));
  }

  /**
   * Returns a finite point to split at: the middle, or a step out from zero's side if very wide.
   */
  public static double middle(double lower, double upper) {
    if (!isVeryWide(lower, upper)) {
      return lower + (upper - lower) / 2;
    }
    if (lower < 0 && upper > 0) {
      return 0;
    }
    double near = Math.max(1, Math.min(Math.abs(lower), Math.abs(upper)));
    double far = Math.max(Math.abs(lower), Math.abs(upper));
    double size = Math.min(GROWTH * near * Math.sqrt(near), Math.sqrt(near) * Math.sqrt(far));
    return upper > 0 ? size : -size;
  }
}
