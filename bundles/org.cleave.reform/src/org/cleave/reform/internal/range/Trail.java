package org.cleave.reform.internal.range;

import java.util.Arrays;

/** The changes to a box in their order, each with the range that it replaced. */
public final class Trail {
  private int[] columns = new int[64];
  private double[] oldLower = new double[columns.length];
  private double[] oldUpper = new double[columns.length];
  private int size;

  Trail() {}

  public int size() {
    return size;
  }

  public int column(int change) {
    return columns[change];
  }

  void add(int column, double lower, double upper) {
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      oldLower = Arrays.copyOf(oldLower, 2 * size);
      oldUpper = Arrays.copyOf(oldUpper, 2 * size);
    }
    columns[size] = column;
    oldLower[size] = lower;
    oldUpper[size++] = upper;
  }

  void undo(int kept, double[] lower, double[] upper) {
    while (size > kept) {
      size--;
      lower[columns[size]] = oldLower[size];
      upper[columns[size]] = oldUpper[size];
    }
  }
}
