package org.cleave.model.internal.algebra;

import org.cleave.model.Interval;

/**
 * Says what it costs in accuracy to move a row's constant to its side. Rounding is allowed for by
 * the size of a row's numbers, which a bound or a row derived from it no longer shows.
 */
public final class Transposition {
  /** The side less the constant must keep this share of them, and so lose at most four bits. */
  private static final double LEAST_REMAINDER = 1.0 / 16;

  /** The share by which reading may have moved two numbers, and subtracting their difference. */
  private static final double ROUNDING = 0x1p-50;

  private Transposition() {}

  /**
   * Returns the sides of lower ≤ constant + terms ≤ upper for the terms alone. They are as accurate
   * as sides that the user wrote, so an equation stays one, or else they are widened by the doubt.
   */
  public static Interval sides(double constant, double lower, double upper) {
    return Interval.of(side(constant, lower, -1), side(constant, upper, 1));
  }

  private static double side(double constant, double side, int outwards) {
    if (Double.isInfinite(side)) {
      return side;
    }
    double rest = side - constant;
    double doubt = StatedNumbers.cancellationIn(constant) + StatedNumbers.cancellationIn(side);
    double size = Math.abs(constant) + Math.abs(side);
    if (doubt == 0 && (subtractsExactly(constant, side) || 2 * Math.abs(rest) >= size)) {
      return rest;
    } else if (StatedNumbers.isSimple(constant) && StatedNumbers.isSimple(side)) {
      PreciseSum stated = new PreciseSum().addStated(side, 1).addStated(constant, -1);
      return stated.vanishes() ? 0 : stated.value();
    }
    return rest + outwards * (doubt + ROUNDING * size);
  }

  /** Returns whether side − constant is right to a few units of its last place. */
  public static boolean isAccurate(double constant, double side) {
    return (keepsMost(side - constant, constant) || subtractsExactly(constant, side))
        && StatedNumbers.cancellationIn(constant) + StatedNumbers.cancellationIn(side) == 0;
  }

  /** Returns whether what is left of a sum loses at most four bits of its terms. */
  public static boolean keepsMost(double remainder, double termSize) {
    return Math.abs(remainder) >= LEAST_REMAINDER * Math.abs(termSize);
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
