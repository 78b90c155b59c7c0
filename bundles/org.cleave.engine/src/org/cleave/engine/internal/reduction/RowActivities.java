package org.cleave.engine.internal.reduction;

import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Compares each side of a row with what the bounds allow (Brearley, Mitra and Williams, 1975). A
 * side that cannot be passed goes, one that can only just be met fixes its columns, and any other
 * narrows the integers. A row of one column becomes its bounds.
 */
final class RowActivities {
  /**
   * Up to here, the tolerance in rounding a bound to a whole number covers the rounding of its row.
   */
  private static final double LARGEST_BOUND = 1e8;

  private RowActivities() {}

  static void reduce(LinearModel model) {
    for (int i = 0; i < model.rows.length && !model.isContradictory(); i++) {
      Row row = model.rows[i];
      if (row.equals(LinearModel.NO_ROW)) {
        continue;
      }
      model.work.step();
      if (row.size() == 1 && becomesBounds(model, row)) {
        model.setRow(i, LinearModel.NO_ROW);
        continue;
      }
      double upper = neededSide(model, row, 1);
      double lower = -neededSide(model, row, -1);
      if (lower != row.lower() || upper != row.upper()) {
        model.setRow(i, row.withSides(lower, upper));
      }
    }
  }

  private static boolean becomesBounds(LinearModel model, Row row) {
    int j = row.column(0);
    double a = row.value(0);
    double from = StatedArithmetic.quotient(a > 0 ? row.lower() : row.upper(), a);
    double to = StatedArithmetic.quotient(a > 0 ? row.upper() : row.lower(), a);
    // The domain of a function allows for no rounding in a bound.
    boolean mayRound = model.integer[j] || !model.kept[j];
    if (Double.isNaN(from)
        || Double.isNaN(to)
        || !(mayRound || (StatedNumbers.isExact(from) && StatedNumbers.isExact(to)))) {
      return false;
    }
    Interval range =
        model.integer[j] ? WholeNumbers.within(Interval.of(from, to)) : Interval.of(from, to);
    model.narrow(j, range.lower(), range.upper());
    return true;
  }

  /**
   * Narrows the columns by sign · row ≤ side, and returns that side, or ∞ if the bounds imply it.
   */
  private static double neededSide(LinearModel model, Row row, int sign) {
    double side = LinearModel.side(row, sign);
    if (Double.isInfinite(side) || new Activity(model, row, -sign, -side, -1).least() >= 0) {
      return Double.POSITIVE_INFINITY;
    }
    Activity activity = Activity.ofSide(model, row, sign, -1);
    if (activity.least() > 0) {
      model.markContradictory();
    } else if (activity.least() == 0) {
      for (int k = 0; k < row.size(); k++) {
        model.fixAtBound(row.column(k), sign * row.value(k) > 0 ? -1 : 1);
      }
    } else if (activity.endlessTerms() <= 1) {
      narrowIntegers(model, row, sign, activity);
    }
    return side;
  }

  private static void narrowIntegers(LinearModel model, Row row, int sign, Activity activity) {
    for (int k = 0; k < row.size(); k++) {
      int j = row.column(k);
      double a = sign * row.value(k);
      double start = model.bound(j, a > 0 ? -1 : 1);
      if (model.integer[j] && Double.isInfinite(start) == (activity.endlessTerms() == 1)) {
        double reach = -activity.finitePart() / a;
        double end = Double.isInfinite(start) ? reach : start + reach;
        if (Math.abs(reach) + Math.abs(end) < LARGEST_BOUND) {
          model.narrow(
              j,
              a > 0 ? model.lower[j] : WholeNumbers.above(end),
              a > 0 ? WholeNumbers.below(end) : model.upper[j]);
        }
      }
    }
  }
}
