package org.cleave.engine.internal.reduction;

import org.cleave.numerics.internal.lp.Row;

/**
 * Fixes a column at a bound towards which neither its cost nor any row keeps it from moving. Some
 * optimum lies there.
 */
final class DualFixing {
  private DualFixing() {}

  static void reduce(LinearModel model) {
    for (int direction = -1; direction <= 1; direction += 2) {
      boolean[] locked = new boolean[model.columnCount()];
      for (Row row : model.rows) {
        for (int k = 0; k < row.size(); k++) {
          locked[row.column(k)] |= LinearModel.locks(row, row.value(k), direction);
        }
      }
      for (int j = 0; j < locked.length; j++) {
        if (!locked[j]
            && model.isFree(j)
            && !model.isHeld(j, direction)
            && model.cost[j] * direction <= 0
            && Double.isFinite(model.bound(j, direction))) {
          model.fixAtBound(j, direction);
        }
      }
    }
  }
}
