package org.cleave.engine.internal.reduction;

import org.cleave.numerics.internal.lp.Row;

/**
 * Marks a continuous column as integer if some optimum has it whole: its bounds are whole, and each
 * row that may stop it, or one equation, puts it at a whole combination of integers. Cuts can then
 * round it, and the objective may have steps.
 */
final class ImpliedIntegers {
  private ImpliedIntegers() {}

  static void reduce(LinearModel model) {
    Row[] columns = model.columns();
    int[] continuous = new int[model.rows.length];
    for (int j = 0; j < columns.length; j++) {
      for (int k = 0; !model.integer[j] && k < columns[j].size(); k++) {
        continuous[columns[j].column(k)]++;
      }
    }
    for (int j = 0; j < columns.length; j++) {
      if (!model.integer[j]
          && model.isFree(j)
          && !model.kept[j]
          && isImplied(model, j, columns[j], continuous)) {
        model.markInteger(j);
        for (int k = 0; k < columns[j].size(); k++) {
          continuous[columns[j].column(k)]--;
        }
      }
    }
  }

  private static boolean isImplied(LinearModel model, int j, Row column, int[] continuous) {
    boolean inEveryRow = column.size() > 0;
    boolean inEquation = false;
    for (int k = 0; k < column.size(); k++) {
      Row row = model.rows[column.column(k)];
      boolean whole = continuous[column.column(k)] == 1 && isMultiple(row, column.value(k));
      inEveryRow &= whole;
      inEquation |= whole && row.lower() == row.upper();
    }
    return (inEveryRow || inEquation)
        && isMultiple(model.lower[j], 1)
        && isMultiple(model.upper[j], 1);
  }

  private static boolean isMultiple(Row row, double step) {
    for (int k = 0; k < row.size(); k++) {
      if (!isMultiple(row.value(k), step)) {
        return false;
      }
    }
    return isMultiple(row.lower(), step) && isMultiple(row.upper(), step);
  }

  private static boolean isMultiple(double number, double step) {
    return Double.isInfinite(number)
        || StatedArithmetic.isWhole(StatedArithmetic.quotient(number, step));
  }
}
