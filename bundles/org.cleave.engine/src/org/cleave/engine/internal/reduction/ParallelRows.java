package org.cleave.engine.internal.reduction;

import java.util.HashMap;
import java.util.Map;
import org.cleave.numerics.internal.lp.Row;

/**
 * Merges a row that is a multiple of another into that one's sides. Two inequalities may so become
 * an equation.
 */
final class ParallelRows {
  private ParallelRows() {}

  static void reduce(LinearModel model) {
    Map<Long, Integer> firstWithHash = new HashMap<>();
    for (int i = 0; i < model.rows.length; i++) {
      Integer first =
          model.rows[i].size() > 1 ? firstWithHash.putIfAbsent(hashOf(model.rows[i]), i) : null;
      if (first != null) {
        merge(model, first, i);
      }
    }
  }

  /** Returns a number that is the same for all multiples of a row, but for rare rounding. */
  static long hashOf(Row row) {
    long hash = 0;
    for (int k = 0; k < row.size(); k++) {
      hash =
          (hash * 1_000_003 + row.column(k)) * 998_244_353
              + Float.floatToIntBits((float) (row.value(k) / row.value(0)));
    }
    return hash;
  }

  /** Returns the factor by which one row's entries give another's exactly, or NaN. */
  static double factorBetween(Row row, Row multiple) {
    double factor =
        Math.abs(multiple.value(0)) == Math.abs(row.value(0))
            ? multiple.value(0) / row.value(0)
            : StatedArithmetic.quotient(multiple.value(0), row.value(0));
    for (int k = 0; k < row.size(); k++) {
      if (row.size() != multiple.size()
          || row.column(k) != multiple.column(k)
          || StatedArithmetic.plusProduct(multiple.value(k), -factor, row.value(k)) != 0) {
        return Double.NaN;
      }
    }
    return factor;
  }

  private static void merge(LinearModel model, int first, int second) {
    Row row = model.rows[first];
    Row other = model.rows[second];
    double factor = factorBetween(row, other);
    double lower = StatedArithmetic.quotient(factor > 0 ? other.lower() : other.upper(), factor);
    double upper = StatedArithmetic.quotient(factor > 0 ? other.upper() : other.lower(), factor);
    if (!Double.isNaN(lower) && !Double.isNaN(upper)) {
      model.setRow(
          first, row.withSides(Math.max(lower, row.lower()), Math.min(upper, row.upper())));
      model.setRow(second, LinearModel.NO_ROW);
    }
  }
}
