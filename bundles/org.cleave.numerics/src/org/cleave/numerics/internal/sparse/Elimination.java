package org.cleave.numerics.internal.sparse;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;

/**
 * Gaussian elimination of a sparse matrix of any shape and rank.
 *
 * <p>Column singletons and then row singletons are pivots that change no other entry, and they are
 * most of a simplex basis (Suhl and Suhl 1990). {@link Markowitz} eliminates the rest. Rows and
 * columns that are left without a pivot keep the step −1. It costs the nonzeros, plus that rest.
 */
final class Elimination {
  /** For each step, the multipliers by row. */
  final SparseMatrix lower = new SparseMatrix();

  /** For each step, the rest of the pivot's row by column. */
  final SparseMatrix upper = new SparseMatrix();

  int[] stepOfRow = {};
  int[] stepOfColumn = {};
  double[] pivots = {};
  int rank;

  private final SparseMatrix rows = new SparseMatrix();
  private final Markowitz markowitz;
  private final double leastPivot;
  private int[] counts = {};
  private int[] queue = {};

  Elimination(double leastPivot, Work work) {
    this.leastPivot = leastPivot;
    markowitz = new Markowitz(this, leastPivot, work);
  }

  /** Eliminates a matrix. Of two singletons in one row, the earlier column gets the pivot. */
  void run(SparseMatrix columns, int rowCount) {
    int size = Math.max(rowCount, columns.lineCount());
    if (counts.length < size) {
      counts = new int[size + size / 4];
      queue = new int[counts.length];
      stepOfRow = new int[counts.length];
      stepOfColumn = new int[counts.length];
      pivots = new double[counts.length];
    }
    Arrays.fill(stepOfRow, 0, size, -1);
    Arrays.fill(stepOfColumn, 0, size, -1);
    lower.clear();
    upper.clear();
    rank = 0;
    rows.transpose(columns, rowCount);
    takeColumnSingletons(columns);
    takeRowSingletons(columns);
    if (rank < rowCount) {
      markowitz.run(columns, rowCount);
    }
  }

  /** Ends a step whose multipliers and row have been added. */
  void endStep(int row, int column, double pivot) {
    lower.endLine();
    upper.endLine();
    stepOfRow[row] = rank;
    stepOfColumn[column] = rank;
    pivots[rank++] = pivot;
  }

  private void takeColumnSingletons(SparseMatrix columns) {
    int queued = 0;
    for (int j = 0; j < columns.lineCount(); j++) {
      counts[j] = columns.length(j);
      if (counts[j] == 1) {
        queue[queued++] = j;
      }
    }
    for (int q = 0; q < queued; q++) {
      int column = queue[q];
      int entry = openEntry(columns, column, stepOfRow);
      if (entry < 0) {
        continue;
      }
      int row = columns.indices[entry];
      for (int e = rows.starts[row]; e < rows.starts[row + 1]; e++) {
        int j = rows.indices[e];
        if (j != column) {
          upper.add(j, rows.values[e]);
          if (--counts[j] == 1) {
            queue[queued++] = j;
          }
        }
      }
      endStep(row, column, columns.values[entry]);
    }
  }

  /**
   * No open row has an entry in a column singleton, so the rows' lengths are still their counts.
   */
  private void takeRowSingletons(SparseMatrix columns) {
    int queued = 0;
    for (int i = 0; i < rows.lineCount(); i++) {
      counts[i] = rows.length(i);
      if (counts[i] == 1 && stepOfRow[i] < 0) {
        queue[queued++] = i;
      }
    }
    for (int q = 0; q < queued; q++) {
      int row = queue[q];
      int entry = openEntry(rows, row, stepOfColumn);
      if (entry < 0) {
        continue;
      }
      int column = rows.indices[entry];
      for (int e = columns.starts[column]; e < columns.starts[column + 1]; e++) {
        int i = columns.indices[e];
        if (i != row && stepOfRow[i] < 0) {
          lower.add(i, columns.values[e] / rows.values[entry]);
          if (--counts[i] == 1) {
            queue[queued++] = i;
          }
        }
      }
      endStep(row, column, rows.values[entry]);
    }
  }

  /** Returns a singleton's one entry that is not eliminated, or −1 if it is gone or too small. */
  private int openEntry(SparseMatrix matrix, int line, int[] steps) {
    for (int e = matrix.starts[line]; e < matrix.starts[line + 1]; e++) {
      if (steps[matrix.indices[e]] < 0) {
        return Math.abs(matrix.values[e]) > leastPivot ? e : -1;
      }
    }
    return -1;
  }
}
