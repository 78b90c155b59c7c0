package org.cleave.engine.internal.legacy.term;

import org.cleave.model.Interval;

/**
 * w = Π z^exponent, where z ≥ 0 unless it is the one factor with a positive, even exponent. This
 * covers geometric means, which are concave, and quotients such as x² / y, which are convex.
 */
public final class MonomialShape extends ConvexShape {
  private final double[] exponents;

  public MonomialShape(int column, int[] arguments, double[] exponents) {
    super(sideOf(exponents), column, arguments);
    this.exponents = exponents;
  }

  /** Returns 1 if the monomial is convex for z ≥ 0, −1 if it is concave, and else 0. */
  public static int sideOf(double[] exponents) {
    int positive = 0;
    double sum = 0;
    for (double exponent : exponents) {
      positive += exponent > 0 ? 1 : 0;
      sum += exponent;
    }
    if (positive == 0 || (positive == 1 && sum >= 1)) {
      return 1;
    }
    return positive == exponents.length && sum <= 1 ? -1 : 0;
  }

  @Override
  public Interval slope(int index, Box box) {
    return box.lower(arguments[index]) < 0
        ? Interval.ALL
        : Interval.NON_NEGATIVE.times(exponents[index]);
  }
}
