package org.cleave.reform.internal.range;

import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.StatedNumbers;

/** What counts as a whole number. */
public final class WholeNumbers {
  /** A relaxation's value this near to a whole number is taken for it. */
  public static final double TOLERANCE = 1e-6;

  /** A stated bound such as 0.3 / 0.1 may miss the whole number that it means by this share. */
  private static final double ROUNDING = 0x1p-50;

  private WholeNumbers() {}

  /** Returns the distance to the nearest whole number. */
  public static double distance(double value) {
    return Math.abs(value - Math.rint(value));
  }

  public static boolean isFractional(double value) {
    return distance(value) > TOLERANCE;
  }

  /**
   * Returns a stated range with its ends rounded inwards. They cross if it holds no whole number.
   */
  public static Interval within(Interval stated) {
    return Interval.of(lowest(stated.lower()), -lowest(-stated.upper()) + 0.0);
  }

  /**
   * Rounds a derived lower bound up. A whole number that it just misses is kept, as data may err.
   */
  public static double above(double bound) {
    return Math.ceil(bound - TOLERANCE) + 0.0;
  }

  /** Rounds a derived upper bound down, in the same way. */
  public static double below(double bound) {
    return Math.floor(bound + TOLERANCE);
  }

  /** Returns the least whole number that a stated lower bound allows. */
  public static double lowest(double bound) {
    boolean meantWhole =
        distance(bound)
            <= Math.min(
                TOLERANCE, ROUNDING * Math.abs(bound) + StatedNumbers.cancellationIn(bound));
    return (meantWhole ? Math.rint(bound) : Math.ceil(bound)) + 0.0;
  }
}
