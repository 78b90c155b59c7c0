package org.cleave.engine.internal.reduction;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Of two columns with the same entries, fixes the dearer at its lower bound if the cheaper can
 * always take over its value: it has no upper bound, or both are binary and a row allows only one
 * of them.
 */
final class DuplicateColumns {
  private DuplicateColumns() {}

  static void reduce(LinearModel model) {
    Row[] columns = model.columns();
    double[] rooms = new double[model.rows.length];
    Arrays.fill(rooms, Double.NaN);
    Map<Long, Integer> cheapestWithHash = new HashMap<>();
    for (int j = 0; j < columns.length; j++) {
      if (columns[j].size() == 0 || !model.isFree(j) || model.kept[j]) {
        continue;
      }
      long hash = ParallelRows.hashOf(columns[j]) + Double.doubleToLongBits(columns[j].value(0));
      Integer twin = cheapestWithHash.putIfAbsent(hash, j);
      if (twin != null && ParallelRows.factorBetween(columns[twin], columns[j]) == 1) {
        int cheaper = model.cost[j] < model.cost[twin] ? j : twin;
        int dearer = j + twin - cheaper;
        cheapestWithHash.put(hash, cheaper);
        boolean isEndless =
            Double.isInfinite(model.upper[cheaper])
                && (model.integer[dearer] || !model.integer[cheaper]);
        if (Double.isFinite(model.lower[dearer])
            && (isEndless
                || (model.isBinary(j)
                    && model.isBinary(twin)
                    && allowsOnlyOne(model, columns[j], rooms)))) {
          model.fixAtBound(dearer, -1);
        }
      }
    }
  }

  /** Each row's room under its upper side is found once. Fixing columns only makes it smaller. */
  private static boolean allowsOnlyOne(LinearModel model, Row column, double[] rooms) {
    for (int k = 0; k < column.size(); k++) {
      int i = column.column(k);
      if (Double.isNaN(rooms[i])) {
        rooms[i] = -Activity.ofSide(model, model.rows[i], 1, -1).least();
      }
      if (column.value(k) > 0 && WholeNumbers.below(rooms[i] / column.value(k)) < 2) {
        return true;
      }
    }
    return false;
  }
}
