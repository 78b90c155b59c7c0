package org.cleave.reform.internal.range;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cleave.model.internal.algebra.StatedNumbers;

/** The condition that a column lies in a range whenever a binary one has a value, 0 or 1. */
public record Implication(int binary, int value, int column, double lower, double upper) {
  /**
   * Narrows the column if the binary has the value, and the binary if the column is outside. A
   * column that only rounding keeps outside is held at its nearer end.
   */
  public void narrow(Box box) {
    if (isBeyond(box.lower(column), upper) || isBeyond(lower, box.upper(column))) {
      box.narrow(binary, 1 - value, 1 - value);
    } else if (box.isFixed(binary) && box.lower(binary) == value) {
      box.narrow(column, box.clamp(column, lower), box.clamp(column, upper));
    }
  }

  private static boolean isBeyond(double higher, double lower) {
    return higher > lower && !StatedNumbers.isRoundingApart(higher, lower);
  }

  /** Returns the columns on which some conditions bear. */
  public static BitSet columnsOf(List<Implication> implications) {
    BitSet columns = new BitSet();
    for (Implication implication : implications) {
      columns.set(implication.binary);
      columns.set(implication.column);
    }
    return columns;
  }

  /** Returns the same condition on the columns that are left, which are given in rising order. */
  public Implication renumbered(int[] left) {
    int newBinary = Arrays.binarySearch(left, binary);
    int newColumn = Arrays.binarySearch(left, column);
    if (newBinary < 0 || newColumn < 0) {
      throw new IllegalStateException("presolve removed a variable of " + this);
    }
    return new Implication(newBinary, value, newColumn, lower, upper);
  }

  /** Returns whether the binary rounds to the value at a point. */
  public boolean isActiveAt(double[] point) {
    return Math.rint(point[binary]) == value;
  }

  /**
   * Returns how far the column is outside its range at a point where the binary rounds to the
   * value.
   */
  public double violation(double[] point) {
    return isActiveAt(point) && (isBeyond(lower, point[column]) || isBeyond(point[column], upper))
        ? Math.max(0, Math.max(lower - point[column], point[column] - upper))
        : 0;
  }
}
