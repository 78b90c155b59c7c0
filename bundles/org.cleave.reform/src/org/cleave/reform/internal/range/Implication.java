package org.cleave.reform.internal.range;

/** The condition that a column lies in a range whenever a binary one has a value, 0 or 1. */
public record Implication(int binary, int value, int column, double lower, double upper) {
  /** Narrows the column if the binary has the value, and the binary if the column is outside. */
  public void narrow(Box box) {
    if (box.lower(column) > upper || box.upper(column) < lower) {
      box.narrow(binary, 1 - value, 1 - value);
    } else if (box.isFixed(binary) && box.lower(binary) == value) {
      box.narrow(column, lower, upper);
    }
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
    return isActiveAt(point)
        ? Math.max(0, Math.max(lower - point[column], point[column] - upper))
        : 0;
  }
}
