package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.sparse.IndexedVector;

/**
 * A program's matrix by rows and by columns, in flat arrays that follow its rows as they change.
 *
 * <p>Each row keeps the entries of the priced columns first, which are those that may enter the
 * basis, so a row of the tableau costs nothing for basic and fixed columns (Bixby and Martin 2000).
 * Each entry knows its twin in the other copy. So pricing a column costs its entries, and changing
 * a row costs the entries of the rows from there on.
 */
final class ConstraintMatrix {
  /** Rows with more entries than this share of the columns are summed without listing indices. */
  private static final double CROWDED = 0.4;

  /** Column j has the entries from its start up to its end, and then room for more. */
  final int[] columnStarts;

  final int[] columnEnds;
  int[] entryRows = {};
  double[] columnValues = {};

  private final int columnCount;
  private final boolean[] priced;
  private int[] twinsInRows = {};

  private Row[] rows = {};
  private int rowCount;
  private int[] rowStarts = {0};
  private int[] pricedEnds = {};
  private int[] entryColumns = {};
  private double[] rowValues = {};
  private int[] twinsInColumns = {};

  ConstraintMatrix(int columnCount) {
    this.columnCount = columnCount;
    columnStarts = new int[columnCount + 1];
    columnEnds = new int[columnCount];
    priced = new boolean[columnCount];
  }

  /** Returns how many of the program's first rows it holds. */
  int sharedRows(LinearProgram program) {
    int same = 0;
    int common = Math.min(rowCount, program.rowCount());
    while (same < common && program.row(same).equals(rows[same])) {
      same++;
    }
    return same;
  }

  Row row(int index) {
    return rows[index];
  }

  /** Takes the program's rows after the shared ones. */
  void adopt(LinearProgram program, int same) {
    for (int e = rowStarts[same]; e < rowStarts[rowCount]; e++) {
      columnEnds[entryColumns[e]]--;
    }
    rowCount = same;
    while (rowCount < program.rowCount()) {
      if (!append(program.row(rowCount))) {
        makeRoom(program);
      }
    }
  }

  /** Returns false, and leaves the columns spoilt, if there is no room for the row. */
  private boolean append(Row row) {
    int front = rowStarts[rowCount];
    int back = front + row.size();
    if (rowCount == rows.length || back > entryColumns.length) {
      return false;
    }
    rowStarts[rowCount + 1] = back;
    for (int k = 0; k < row.size(); k++) {
      int j = row.column(k);
      int inColumn = columnEnds[j]++;
      if (inColumn == columnStarts[j + 1]) {
        return false;
      }
      int inRow = priced[j] ? front++ : --back;
      entryRows[inColumn] = rowCount;
      columnValues[inColumn] = row.value(k);
      place(inRow, j, inColumn);
    }
    pricedEnds[rowCount] = front;
    rows[rowCount++] = row;
    return true;
  }

  private void place(int inRow, int column, int inColumn) {
    entryColumns[inRow] = column;
    rowValues[inRow] = columnValues[inColumn];
    twinsInColumns[inRow] = inColumn;
    twinsInRows[inColumn] = inRow;
  }

  /**
   * Empties the matrix, with room for the program. Once rows have been added, more are expected.
   */
  private void makeRoom(LinearProgram program) {
    boolean grows = rows.length > 0;
    Arrays.fill(columnEnds, 0);
    for (int i = 0; i < program.rowCount(); i++) {
      Row row = program.row(i);
      for (int k = 0; k < row.size(); k++) {
        columnEnds[row.column(k)]++;
      }
    }
    for (int j = 0, room = 0; j < columnCount; j++) {
      int needed = grows ? columnEnds[j] + columnEnds[j] / 2 + 4 : columnEnds[j];
      int had = columnStarts[j + 1] - room;
      room = columnStarts[j + 1];
      columnStarts[j + 1] = columnStarts[j] + Math.max(needed, had);
      columnEnds[j] = columnStarts[j];
    }
    int capacity = columnStarts[columnCount];
    if (capacity > entryRows.length) {
      capacity += grows ? capacity / 8 : 0;
      entryRows = new int[capacity];
      columnValues = new double[capacity];
      twinsInRows = new int[capacity];
      entryColumns = new int[capacity];
      rowValues = new double[capacity];
      twinsInColumns = new int[capacity];
    }
    rows = new Row[Math.max(rows.length, program.rowCount() + program.rowCount() / 2)];
    rowStarts = new int[rows.length + 1];
    pricedEnds = new int[rows.length];
    rowCount = 0;
  }

  void setPriced(int column, boolean wanted) {
    if (priced[column] != wanted) {
      priced[column] = wanted;
      for (int e = columnStarts[column]; e < columnEnds[column]; e++) {
        int border = wanted ? pricedEnds[entryRows[e]]++ : --pricedEnds[entryRows[e]];
        place(twinsInRows[e], entryColumns[border], twinsInColumns[border]);
        place(border, column, e);
      }
    }
  }

  /** Adds a multiple of a whole row to a vector. */
  void addRow(int row, double factor, double[] target) {
    addEntries(rowStarts[row], rowStarts[row + 1], factor, target);
  }

  /** Adds a multiple of a row's priced entries to a vector. */
  void addPriced(int row, double factor, double[] target) {
    addEntries(rowStarts[row], pricedEnds[row], factor, target);
  }

  private void addEntries(int from, int to, double factor, double[] target) {
    int[] columns = entryColumns;
    double[] values = rowValues;
    for (int e = from; e < to; e++) {
      target[columns[e]] += factor * values[e];
    }
  }

  /**
   * Takes a vector that lists multipliers at the rows' variables, and subtracts those multiples of
   * the rows' priced entries from its columns.
   */
  void subtractPriced(IndexedVector vector) {
    int count = vector.size;
    long entries = 0;
    for (int s = 0; s < count; s++) {
      int i = vector.indices[s] - columnCount;
      entries += pricedEnds[i] - rowStarts[i];
    }
    boolean crowded = entries > CROWDED * columnCount;
    for (int s = 0; s < count; s++) {
      int i = vector.indices[s] - columnCount;
      double factor = -vector.values[columnCount + i];
      if (crowded) {
        addPriced(i, factor, vector.values);
      } else {
        vector.add(entryColumns, rowValues, rowStarts[i], pricedEnds[i], factor);
      }
    }
    if (crowded) {
      vector.listNonzeros(columnCount);
    }
  }

  /** Adds a multiple of a column to a vector with an entry for each row. */
  void addColumn(int column, double factor, double[] target) {
    for (int e = columnStarts[column], end = columnEnds[column]; e < end; e++) {
      target[entryRows[e]] += factor * columnValues[e];
    }
  }
}
