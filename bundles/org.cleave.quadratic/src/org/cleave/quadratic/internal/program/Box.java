package org.cleave.quadratic.internal.program;

import java.util.Arrays;
import java.util.BitSet;
import org.cleave.reform.internal.range.WholeNumbers;

/** The ranges of a program's columns. It is mutable, and only ever shrinks. */
public final class Box {
  private final double[] lower;
  private final double[] upper;
  private final BitSet integer;

  /** Takes over the arrays. */
  public Box(double[] lower, double[] upper) {
    this(lower, upper, new BitSet());
  }

  /** Also takes the columns that are integer, whose ends are whole and stay so. */
  public Box(double[] lower, double[] upper, BitSet integer) {
    this.integer = integer;
    this.lower = lower;
    this.upper = upper;
  }

  public Box copy() {
    return new Box(lower.clone(), upper.clone(), integer);
  }

  public double lower(int column) {
    return lower[column];
  }

  public double upper(int column) {
    return upper[column];
  }

  /** Returns the lower ends of the first columns. */
  public double[] lowers(int count) {
    return Arrays.copyOf(lower, count);
  }

  /** Returns the upper ends of the first columns. */
  public double[] uppers(int count) {
    return Arrays.copyOf(upper, count);
  }

  public double center(int column) {
    return (lower[column] + upper[column]) / 2;
  }

  public double radius(int column) {
    return (upper[column] - lower[column]) / 2;
  }

  /** Returns the greatest absolute value in a range. */
  public double size(int column) {
    return Math.max(Math.abs(lower[column]), Math.abs(upper[column]));
  }

  public boolean isFixed(int column) {
    return lower[column] == upper[column];
  }

  public boolean isEmpty() {
    for (int j = 0; j < lower.length; j++) {
      if (lower[j] > upper[j]) {
        return true;
      }
    }
    return false;
  }

  /** Intersects a range with another. An end that is NaN changes nothing. */
  public void narrow(int column, double from, double to) {
    if (integer.get(column)) {
      intersect(column, WholeNumbers.above(from), WholeNumbers.below(to));
    } else {
      intersect(column, from, to);
    }
  }

  private void intersect(int column, double from, double to) {
    if (from > lower[column]) {
      lower[column] = from;
    }
    if (to < upper[column]) {
      upper[column] = to;
    }
  }
}
