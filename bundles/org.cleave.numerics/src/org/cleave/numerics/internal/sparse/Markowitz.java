package org.cleave.numerics.internal.sparse;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;

/**
 * Finishes an {@link Elimination} by the rule of Markowitz (1957) with threshold pivoting.
 *
 * <p>Of the entries that are not small within their column, it takes one with the least (row count
 * − 1)(column count − 1), which bounds the step's fill. It looks only at a few of the shortest
 * lines (Zlatev 1980). Values are held by column, and the rows hold only their pattern.
 */
final class Markowitz {
  /**
   * A pivot is at least this share of its column's largest entry: less fill against less growth.
   */
  private static final double THRESHOLD = 0.1;

  private static final int LINES_SEARCHED = 4;

  private final Elimination result;
  private final double leastPivot;
  private final Work work;
  private final Buckets columnsByCount = new Buckets();
  private final Buckets rowsByCount = new Buckets();
  private int[][] rowsOf = {};
  private double[][] valuesOf = {};
  private int[][] columnsOf = {};
  private int[] columnCounts = {};
  private int[] rowCounts = {};

  /** Each column's largest size, or −1 where it has changed. */
  private double[] largest = {};

  /** The running step's multipliers by row, and zero elsewhere. */
  private double[] multipliers = {};

  /** The last column in which the running step met each row. */
  private int[] metIn = {};

  private int size;
  private int pivotRow;
  private int pivotColumn;
  private long leastFill;

  Markowitz(Elimination result, double leastPivot, Work work) {
    this.result = result;
    this.leastPivot = leastPivot;
    this.work = work;
  }

  void run(SparseMatrix columns, int rowCount) {
    load(columns, rowCount);
    while (result.rank < rowCount && findPivot()) {
      if (leastFill > size) {
        work.step();
      }
      eliminate();
    }
  }

  private void load(SparseMatrix columns, int rowCount) {
    size = Math.max(rowCount, columns.lineCount());
    reserve();
    columnsByCount.clear(size);
    rowsByCount.clear(size);
    Arrays.fill(rowCounts, 0, size, 0);
    for (int j = 0; j < columns.lineCount(); j++) {
      if (result.stepOfColumn[j] < 0) {
        columnCounts[j] = 0;
        largest[j] = -1;
        for (int e = columns.starts[j]; e < columns.starts[j + 1]; e++) {
          if (result.stepOfRow[columns.indices[e]] < 0) {
            insert(columns.indices[e], j, columns.values[e]);
          }
        }
        columnsByCount.add(j, columnCounts[j]);
      }
    }
    for (int i = 0; i < rowCount; i++) {
      if (result.stepOfRow[i] < 0) {
        rowsByCount.add(i, rowCounts[i]);
      }
    }
  }

  private void reserve() {
    if (rowsOf.length < size) {
      int capacity = size + size / 4;
      rowsOf = new int[capacity][];
      valuesOf = new double[capacity][];
      columnsOf = new int[capacity][];
      Arrays.fill(rowsOf, new int[0]);
      Arrays.fill(valuesOf, new double[0]);
      Arrays.fill(columnsOf, new int[0]);
      columnCounts = new int[capacity];
      rowCounts = new int[capacity];
      largest = new double[capacity];
      multipliers = new double[capacity];
      metIn = new int[capacity];
    }
  }

  private void insert(int row, int column, double value) {
    int slot = columnCounts[column]++;
    if (slot == rowsOf[column].length) {
      rowsOf[column] = Arrays.copyOf(rowsOf[column], 2 * slot + 4);
      valuesOf[column] = Arrays.copyOf(valuesOf[column], 2 * slot + 4);
    }
    rowsOf[column][slot] = row;
    valuesOf[column][slot] = value;
    if (rowCounts[row] == columnsOf[row].length) {
      columnsOf[row] = Arrays.copyOf(columnsOf[row], 2 * rowCounts[row] + 4);
    }
    columnsOf[row][rowCounts[row]++] = column;
  }

  private boolean findPivot() {
    leastFill = Long.MAX_VALUE;
    int searched = 0;
    for (int count = 1; count <= size; count++) {
      long floor = (count - 1L) * (count - 1L);
      for (int j = columnsByCount.first(count); j >= 0; j = columnsByCount.next(j)) {
        for (int k = 0; k < count; k++) {
          consider(rowsOf[j][k], j, k);
        }
        if (isSearchOver(++searched, floor)) {
          return true;
        }
      }
      for (int i = rowsByCount.first(count); i >= 0; i = rowsByCount.next(i)) {
        for (int k = 0; k < count; k++) {
          consider(i, columnsOf[i][k], -1);
        }
        if (isSearchOver(++searched, floor)) {
          return true;
        }
      }
    }
    return leastFill < Long.MAX_VALUE;
  }

  private boolean isSearchOver(int searched, long floor) {
    return leastFill <= floor || (searched >= LINES_SEARCHED && leastFill < Long.MAX_VALUE);
  }

  /** Takes an entry for the pivot if it is the best so far. Its slot is −1 if not known. */
  private void consider(int row, int column, int slot) {
    long fill = (rowCounts[row] - 1L) * (columnCounts[column] - 1L);
    if (fill < leastFill) {
      double entry = Math.abs(valuesOf[column][slot < 0 ? find(rowsOf[column], row) : slot]);
      if (entry > leastPivot && entry >= THRESHOLD * largestIn(column)) {
        leastFill = fill;
        pivotRow = row;
        pivotColumn = column;
      }
    }
  }

  private double largestIn(int column) {
    if (largest[column] < 0) {
      double most = 0;
      for (int k = 0; k < columnCounts[column]; k++) {
        double entry = Math.abs(valuesOf[column][k]);
        most = entry > most ? entry : most;
      }
      largest[column] = most;
    }
    return largest[column];
  }

  private void eliminate() {
    columnsByCount.remove(pivotColumn);
    rowsByCount.remove(pivotRow);
    double pivot = takeFromColumn(pivotColumn);
    int[] rows = rowsOf[pivotColumn];
    int count = columnCounts[pivotColumn];
    for (int k = 0; k < count; k++) {
      int i = rows[k];
      rowsByCount.remove(i);
      columnsOf[i][find(columnsOf[i], pivotColumn)] = columnsOf[i][--rowCounts[i]];
      multipliers[i] = valuesOf[pivotColumn][k] / pivot;
      metIn[i] = -1;
      if (multipliers[i] != 0) {
        result.lower.add(i, multipliers[i]);
      }
    }
    for (int k = 0; k < rowCounts[pivotRow]; k++) {
      int j = columnsOf[pivotRow][k];
      if (j != pivotColumn) {
        columnsByCount.remove(j);
        updateColumn(j, takeFromColumn(j));
        columnsByCount.add(j, columnCounts[j]);
      }
    }
    for (int k = 0; k < count; k++) {
      multipliers[rows[k]] = 0;
      rowsByCount.add(rows[k], rowCounts[rows[k]]);
    }
    result.endStep(pivotRow, pivotColumn, pivot);
  }

  /** Removes a column's entry in the pivot's row, and returns it. */
  private double takeFromColumn(int column) {
    int slot = find(rowsOf[column], pivotRow);
    int last = --columnCounts[column];
    double value = valuesOf[column][slot];
    rowsOf[column][slot] = rowsOf[column][last];
    valuesOf[column][slot] = valuesOf[column][last];
    largest[column] = -1;
    return value;
  }

  private void updateColumn(int column, double inPivotRow) {
    if (inPivotRow == 0) {
      return;
    }
    result.upper.add(column, inPivotRow);
    int[] rows = rowsOf[column];
    double[] values = valuesOf[column];
    for (int k = 0, count = columnCounts[column]; k < count; k++) {
      values[k] -= inPivotRow * multipliers[rows[k]];
      metIn[rows[k]] = column;
    }
    for (int k = 0; k < columnCounts[pivotColumn]; k++) {
      int i = rowsOf[pivotColumn][k];
      if (metIn[i] != column && multipliers[i] != 0) {
        insert(i, column, -inPivotRow * multipliers[i]);
      }
    }
  }

  private static int find(int[] list, int item) {
    int slot = 0;
    while (list[slot] != item) {
      slot++;
    }
    return slot;
  }
}
