package org.cleave.engine.internal.legacy.algebra;

/**
 * Says what it costs in accuracy to move a row's constant to its side. Rounding is allowed for by
 * the size of a row's numbers, which a bound or a row derived from it no longer shows.
 */
public final class Transposition {
  /** The side less the constant must keep this share of them, and so lose at most four bits. */
  private static final double LEAST_REMAINDER = 1.0 / 16;

  private Transposition() {}

  /** Returns whether side − constant is right to a few units of its last place. */
  public static boolean isAccurate(double constant, double side) {
    return Math.abs(side - constant) >= LEAST_REMAINDER * Math.abs(constant)
        || subtractsExactly(constant, side);
  }

  /** Returns whether (side − constant) / weight is as exact as a bound that the user wrote. */
  public static boolean isExact(double weight, double constant, double side) {
    double rest = side - constant;
    return Double.isInfinite(side)
        || (subtractsExactly(constant, side)
            && Rounding.divideDown(rest, weight) == Rounding.divideUp(rest, weight));
  }

  /** Other numbers were rounded when they were read, so even an exact difference of them is off. */
  private static boolean subtractsExactly(double constant, double side) {
    return constant == 0 || (Rounding.isExactWhole(constant) && Rounding.isExactWhole(side));
  }
}
