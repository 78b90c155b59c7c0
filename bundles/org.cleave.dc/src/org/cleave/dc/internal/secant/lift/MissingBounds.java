package org.cleave.dc.internal.secant.lift;

import java.util.ArrayList;
import java.util.List;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.QuadraticRow;

/** Derives bounds from the rows. Every point that meets the rows exactly is within them. */
final class MissingBounds {
  private static final int MAX_PASSES = 6;

  private MissingBounds() {}

  /** Replaces missing bounds by those that single rows imply. Each pass costs O(nonzeros). */
  static void propagate(SecantColumns columns, Work work) {
    boolean changed = true;
    for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
      changed = false;

      boolean[] open = new boolean[columns.count()];
      for (int j = 0; j < open.length; j++) {
        open[j] = isOpen(columns, j);
      }
      for (Row row : columns.rows) {
        work.step();
        changed |= propagate(columns, open, row, 1, row.upper());
        changed |= propagate(columns, open, row, -1, -row.lower());
      }
    }
  }

  /** Uses sign · a·x ≤ side on the open columns, and returns whether that gained much. */
  private static boolean propagate(
      SecantColumns columns, boolean[] open, Row row, double sign, double side) {
    double room = side;
    double size = Math.abs(side);
    int endless = 0;
    for (int k = 0; k < row.size() && endless < 2 && side < Double.POSITIVE_INFINITY; k++) {
      double least = leastTerm(columns, row.column(k), sign * row.value(k));
      endless += Double.isFinite(least) ? 0 : 1;
      room -= Double.isFinite(least) ? least : 0;
      size += Double.isFinite(least) ? Math.abs(least) : 0;
    }
    room += (row.size() + 4) * Rounding.EPSILON * size;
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

  private static boolean isOpen(SecantColumns columns, int column) {
    return columns.width(column) > DcTolerances.WIDE;
  }

  private static double leastTerm(SecantColumns columns, int column, double entry) {
    return entry == 0 ? 0 : entry * (entry > 0 ? columns.lower(column) : columns.upper(column));
  }

  /**
   * Fills in the bounds that a quadratic row implies, which lies above its linear part plus the
   * squares that its margins allow. Returns whether it had a column without bounds.
   */
  static boolean propagate(SecantColumns columns, QuadraticRow row) {
    Interval room = Interval.of(row.linear().upper());
    List<Integer> open = new ArrayList<>();
    for (int j = 0; j < columns.count(); j++) {
      Interval x = Interval.of(columns.lower(j), columns.upper(j));
      double slope = row.linear().coefficient(j);
      double margin = row.hessian().margin(j);
      if (margin > 0 && isOpen(columns, j)) {
        open.add(j);
        room = room.plus(Interval.of(slope).squared().dividedBy(Interval.of(2 * margin)));
      } else if (slope != 0 || margin != 0) {
        room = room.minus(x.times(slope)).minus(x.squared().times(margin / 2));
      }
    }
    for (int j : room.upper() >= 0 ? open : List.<Integer>of()) {
      Interval margin = Interval.of(row.hessian().margin(j));
      double radius = Math.nextUp(Math.sqrt(room.times(2).dividedBy(margin).upper()));
      Interval range =
          Interval.of(-radius, radius)
              .minus(Interval.of(row.linear().coefficient(j)).dividedBy(margin));
      columns.narrow(j, range.lower(), range.upper());
    }
    return !open.isEmpty();
  }
}
