package org.cleave.engine.internal.cuts;

import java.util.List;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * The columns of a relaxation, followed by one more for the activity of each row, so that a sum of
 * rows is an equation. An activity is integer if its row is a whole combination of integer columns.
 */
final class Activities {
  final int columnCount;
  final List<Row> rows;
  final double[] lower;
  final double[] upper;
  final double[] value;
  final boolean[] integer;

  /** The size of a typical move. An activity has that of its largest term. */
  final double[] unit;

  Activities(List<Row> rows, Box box, double[] point) {
    this.rows = rows;
    columnCount = box.size();
    lower = new double[columnCount + rows.size()];
    upper = new double[lower.length];
    value = new double[lower.length];
    integer = new boolean[lower.length];
    unit = new double[lower.length];
    for (int j = 0; j < columnCount; j++) {
      lower[j] = box.lower(j);
      upper[j] = box.upper(j);
      value[j] = box.clamp(j, point[j]);
      integer[j] = box.isInteger(j);
      unit[j] = integer[j] ? 1 : Math.min(box.width(j), Math.max(1, Math.abs(point[j])));
    }
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      int v = columnCount + i;
      integer[v] = isWhole(row, box);
      lower[v] = integer[v] ? WholeNumbers.above(row.lower()) : row.lower();
      upper[v] = integer[v] ? WholeNumbers.below(row.upper()) : row.upper();
      value[v] = row.dot(point);
      for (int k = 0; k < row.size(); k++) {
        unit[v] = Math.max(unit[v], Math.abs(row.value(k)) * unit[row.column(k)]);
      }
    }
  }

  private static boolean isWhole(Row row, Box box) {
    for (int k = 0; k < row.size(); k++) {
      if (!box.isInteger(row.column(k)) || WholeNumbers.distance(row.value(k)) > 0) {
        return false;
      }
    }
    return true;
  }

  int count() {
    return lower.length;
  }

  /** Returns how far a column or an activity is from its nearer bound. */
  double room(int v) {
    return Math.max(0, Math.min(value[v] - lower[v], upper[v] - value[v]));
  }

  /** Adds a multiple of the equation row − activity = 0. */
  void addEquation(int row, double multiplier, RowCombination sum) {
    sum.add(rows.get(row), multiplier);
    sum.add(columnCount + row, -multiplier, 1);
  }

  /** Returns whether a column is an integer that the point has between two whole numbers. */
  boolean isFractional(int column) {
    return integer[column] && WholeNumbers.isFractional(value[column]);
  }
}
