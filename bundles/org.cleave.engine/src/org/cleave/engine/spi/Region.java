package org.cleave.engine.spi;

import java.util.List;

/**
 * A node of the search as immutable, plain data: a box, a lower bound of the objective, and
 * whatever else its objective type needs, as numbers and bytes. Arrays are copied.
 */
public final class Region {
  private static final double[] NO_NUMBERS = {};
  private static final byte[] NO_BYTES = {};

  private final double[] lower;
  private final double[] upper;
  private final double bound;
  private final double[] numbers;
  private final byte[] bytes;

  private Region(double[] lower, double[] upper, double bound, double[] numbers, byte[] bytes) {
    if (lower.length != upper.length) {
      throw new IllegalArgumentException(
          "corners of " + lower.length + " and " + upper.length + " coordinates");
    }
    this.lower = lower;
    this.upper = upper;
    this.bound = bound;
    this.numbers = numbers;
    this.bytes = bytes;
  }

  /**
   * Returns a box on the plan's axes, with the bound −∞.
   *
   * @throws IllegalArgumentException if the corners differ in length
   */
  public static Region box(double[] lower, double[] upper) {
    return new Region(lower.clone(), upper.clone(), Double.NEGATIVE_INFINITY, NO_NUMBERS, NO_BYTES);
  }

  /** Returns this with a higher bound. A lower one, or NaN, changes nothing. */
  public Region withBound(double proved) {
    return proved > bound ? new Region(lower, upper, proved, numbers, bytes) : this;
  }

  /** Returns this with another box. */
  public Region withBox(double[] newLower, double[] newUpper) {
    return new Region(newLower.clone(), newUpper.clone(), bound, numbers, bytes);
  }

  /** Returns this with other numbers for the objective type's own use. */
  public Region withNumbers(double... own) {
    return new Region(lower, upper, bound, own.clone(), bytes);
  }

  /** Returns this with other bytes for the objective type's own use. */
  public Region withBytes(byte[] own) {
    return new Region(lower, upper, bound, numbers, own.clone());
  }

  /** Returns the parts below and above a level on an axis. They inherit all else. */
  public List<Region> splitAt(int axis, double level) {
    double[] belowUpper = upper.clone();
    double[] aboveLower = lower.clone();
    belowUpper[axis] = level;
    aboveLower[axis] = level;
    return List.of(
        new Region(lower, belowUpper, bound, numbers, bytes),
        new Region(aboveLower, upper, bound, numbers, bytes));
  }

  /** Returns the lower corner of the box. */
  public double[] lower() {
    return lower.clone();
  }

  /** Returns the upper corner of the box. */
  public double[] upper() {
    return upper.clone();
  }

  /** Returns the proved lower bound of the objective. */
  public double bound() {
    return bound;
  }

  /** Returns the objective type's own numbers. */
  public double[] numbers() {
    return numbers.clone();
  }

  /** Returns the objective type's own bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }
}
