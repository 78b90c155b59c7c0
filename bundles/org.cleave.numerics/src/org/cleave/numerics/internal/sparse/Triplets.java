package org.cleave.numerics.internal.sparse;

import java.util.Arrays;

/**
 * A sparse matrix as a list of entries in any order. Entries at the same place add up. A symmetric
 * matrix lists each pair of entries once, on either side of the diagonal.
 */
public final class Triplets {
  public int[] rows = new int[16];
  public int[] columns = new int[16];
  public double[] values = new double[16];
  private int size;

  public int size() {
    return size;
  }

  public void add(int row, int column, double value) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
  }
}
