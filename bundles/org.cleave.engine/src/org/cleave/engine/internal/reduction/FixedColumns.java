package org.cleave.engine.internal.reduction;

import java.util.Arrays;
import org.cleave.numerics.internal.lp.Row;

/**
 * Moves the terms of fixed columns to the sides, where that is exact, and removes a column once no
 * row has it.
 */
final class FixedColumns {
  private FixedColumns() {}

  static void reduce(LinearModel model) {
    boolean[] used = model.kept.clone();
    for (int i = 0; i < model.rows.length; i++) {
      Row row = model.rows[i];
      boolean hasFixed = false;
      for (int k = 0; k < row.size() && !hasFixed; k++) {
        hasFixed = !model.isFree(row.column(k));
      }
      if (hasFixed) {
        fold(model, i, used);
      }
    }
    // One column stays, so that the search has a relaxation to bound even if its one point is
    // refused.
    for (int j = 0; j < used.length && model.postsolve.remainingCount() > 1; j++) {
      if (!used[j] && model.lower[j] == model.upper[j] && !model.postsolve.isRemoved(j)) {
        model.removeFixed(j);
      }
    }
  }

  private static void fold(LinearModel model, int index, boolean[] used) {
    Row row = model.rows[index];
    int[] columns = new int[row.size()];
    double[] values = new double[row.size()];
    double lower = row.lower();
    double upper = row.upper();
    int size = 0;
    for (int k = 0; k < row.size(); k++) {
      int j = row.column(k);
      double value = model.isFree(j) ? Double.NaN : model.lower[j];
      double newLower =
          Double.isNaN(value) ? value : StatedArithmetic.plusProduct(lower, -row.value(k), value);
      double newUpper =
          Double.isNaN(value) ? value : StatedArithmetic.plusProduct(upper, -row.value(k), value);
      if (Double.isNaN(newLower) || Double.isNaN(newUpper)) {
        used[j] = true;
        columns[size] = j;
        values[size++] = row.value(k);
      } else {
        lower = newLower;
        upper = newUpper;
      }
    }
    if (size < row.size()) {
      model.setRow(
          index, new Row(Arrays.copyOf(columns, size), Arrays.copyOf(values, size), lower, upper));
    }
  }
}
