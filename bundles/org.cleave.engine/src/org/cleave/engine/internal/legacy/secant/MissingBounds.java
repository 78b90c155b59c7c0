package org.cleave.engine.internal.legacy.secant;

import org.cleave.engine.internal.legacy.algebra.Row;
import org.cleave.engine.spi.Budget;

/** Derives bounds from the rows. Every point that meets the rows exactly is within them. */
final class MissingBounds {
  private static final int MAX_PASSES = 6;

  private MissingBounds() {}

  /** Replaces missing bounds by those that single rows imply. Each pass costs O(nonzeros). */
  static void propagate(Columns columns, Budget budget) {
    boolean changed = true;
    for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
      changed = false;

      boolean[] open = new boolean[columns.count()];
      for (int j = 0; j < open.length; j++) {
        open[j] = isOpen(columns, j);
      }
      for (Row row : columns.rows) {
        budget.check();
        changed |= propagate(columns, open, row, 1, row.upper());
        changed |= propagate(columns, open, row, -1, -row.lower());
      }
    }
  }

  /** Uses sign · a·x ≤ side on the open columns, and returns whether that gained much. */
  private static boolean propagate(
      Columns columns, boolean[] open, Row row, double sign, double side) {
    double room = side;
    double size = Math.abs(side);
    int endless = 0;
    for (int k = 0; k < row.size() && endless < 2 && side < Double.POSITIVE_INFINITY; k++) {
      double least = leastTerm(columns, row.column(k), sign * row.value(k));
      endless += Double.isFinite(least) ? 0 : 1;
      room -= Double.isFinite(least) ? least : 0;
      size += Double.isFinite(least) ? Math.abs(least) : 0;
    }
    room += (row.size() + 4) * Tolerances.EPSILON * size;
    boolean changed = false;
    for (int k = 0; k < row.size() && endless < 2 && Double.isFinite(room); k++) {
      int j = row.column(k);
      double entry = sign * row.value(k);
      double least = leastTerm(columns, j, entry);
      if (open[j] && entry != 0 && endless == (Double.isFinite(least) ? 0 : 1)) {
        double limit = (Double.isFinite(least) ? room + least : room) / entry;
        boolean missing = Double.isInfinite(entry > 0 ? columns.upper(j) : columns.lower(j));
        double width = columns.width(j);
        columns.narrow(
            j,
            entry > 0 ? Double.NEGATIVE_INFINITY : limit,
            entry > 0 ? limit : Double.POSITIVE_INFINITY);
        changed |= missing || columns.width(j) < width / 2;
      }
    }
    return changed;
  }

  private static boolean isOpen(Columns columns, int column) {
    return columns.width(column) > Tolerances.WIDE;
  }

  private static double leastTerm(Columns columns, int column, double entry) {
    return entry == 0 ? 0 : entry * (entry > 0 ? columns.lower(column) : columns.upper(column));
  }
}
