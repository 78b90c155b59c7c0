package org.cleave.numerics.internal.qp;

import java.util.Arrays;
import java.util.List;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.Row;

/**
 * The symmetric matrix [H Aᵀ; A 0] of a quadratic program, scaled by powers of two so that the
 * largest entry of H, and of each row of A, is near one.
 */
final class KktMatrix {
  final int columnCount;
  final int rowCount;

  /** What one scaled unit of each column, and then of each row, amounts to. */
  final double[] unit;

  /** What one scaled unit of the objective amounts to. */
  final double objectiveUnit;

  final Row[] hessian;
  final Row[] rows;

  /** The columns of A, indexed by row. */
  final Row[] columns;

  /** The diagonal of H where the column has no other entry and enough curvature, else zero. */
  final double[] separable;

  final int[] separableColumns;

  KktMatrix(Row[] unscaledHessian, List<Row> unscaledRows, double[] columnUnits) {
    columnCount = unscaledHessian.length;
    rowCount = unscaledRows.size();
    unit = Arrays.copyOf(columnUnits, columnCount + rowCount);
    double most = 0;
    for (int j = 0; j < columnCount; j++) {
      most = Math.max(most, unit[j] * largest(unscaledHessian[j]));
    }
    objectiveUnit = powerOfTwo(most);
    hessian = new Row[columnCount];
    separable = new double[columnCount];
    int[] found = new int[columnCount];
    int foundCount = 0;
    for (int j = 0; j < columnCount; j++) {
      hessian[j] = scaled(unscaledHessian[j], unit[j] / objectiveUnit);
      double diagonal = hessian[j].size() == 1 ? hessian[j].coefficient(j) : 0;
      if (diagonal >= Tolerances.SEPARABLE) {
        separable[j] = diagonal;
        found[foundCount++] = j;
      }
    }
    separableColumns = Arrays.copyOf(found, foundCount);
    rows = new Row[rowCount];
    for (int i = 0; i < rowCount; i++) {
      unit[columnCount + i] = powerOfTwo(largest(unscaledRows.get(i)));
      rows[i] = scaled(unscaledRows.get(i), 1 / unit[columnCount + i]);
    }
    columns = Row.transposed(rows, columnCount);
  }

  boolean isSeparable(int variable) {
    return variable < columnCount && separable[variable] > 0;
  }

  /** Returns the power of two at or just below a size, or one if there is no such size. */
  static double powerOfTwo(double size) {
    return size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE
        ? Math.scalb(1.0, Math.getExponent(size))
        : 1;
  }

  private double largest(Row row) {
    double most = 0;
    for (int k = 0; k < row.size(); k++) {
      double entry = Math.abs(row.value(k)) * unit[row.column(k)];
      most = entry > most ? entry : most;
    }
    return most;
  }

  private Row scaled(Row row, double factor) {
    int[] indices = new int[row.size()];
    double[] values = new double[row.size()];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = row.column(k);
      values[k] = row.value(k) * unit[indices[k]] * factor;
    }
    return new Row(indices, values, row.lower() * factor, row.upper() * factor);
  }
}
