package org.cleave.reform.internal.range;

import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Rounding;
import org.jspecify.annotations.Nullable;

/** Carries ranges through a linear form, with outward rounding, in time linear in its size. */
public final class LinearRanges {
  /** Narrowing allows a term this share, for the rounding of its coefficient and of its bound. */
  private static final double TERM_ROUNDING = 0x1p-49;

  private LinearRanges() {}

  public static Interval of(AffineForm form, Box box) {
    double lower = form.constant();
    double upper = form.constant();
    for (int k = 0; k < form.size(); k++) {
      lower = Rounding.addDown(lower, least(form, k, 1, box));
      upper = Rounding.addUp(upper, -least(form, k, -1, box));
    }
    return Interval.of(lower, upper);
  }

  /** Narrows each column to what lower ≤ form ≤ upper allows. */
  public static void narrow(AffineForm form, double lower, double upper, Box box) {
    narrowFromAbove(form, 1, upper, box, null);
    narrowFromAbove(form, -1, -lower, box, null);
  }

  /**
   * Applies sign · form ≤ limit: each term gets the room that the least of the others leave. Given
   * shares, it makes only the changes that leave less than a column's share of its range.
   */
  static void narrowFromAbove(
      AffineForm form, int sign, double limit, Box box, double @Nullable [] shares) {
    double room = Rounding.addUp(limit, -sign * form.constant());
    int endless = -1;
    for (int k = 0; k < form.size() && room < Double.POSITIVE_INFINITY; k++) {
      double least = least(form, k, sign, box);
      if (least > Double.NEGATIVE_INFINITY || endless >= 0) {
        room =
            Rounding.addUp(
                room,
                Rounding.isExactWhole(least) ? -least : TERM_ROUNDING * Math.abs(least) - least);
      } else {
        endless = k;
      }
    }
    for (int k = 0; k < form.size() && room < Double.POSITIVE_INFINITY; k++) {
      double coefficient = sign * form.coefficient(k);
      int column = form.index(k);
      double worthwhile = box.width(column) * (shares == null ? 1 : shares[column]);
      if (endless < 0 ? room < Math.abs(coefficient) * worthwhile : k == endless) {
        double most = endless < 0 ? Rounding.addUp(room, least(form, k, sign, box)) : room;
        if (coefficient > 0) {
          box.narrow(column, Double.NEGATIVE_INFINITY, Rounding.divideUp(most, coefficient));
        } else {
          box.narrow(column, Rounding.divideDown(most, coefficient), Double.POSITIVE_INFINITY);
        }
      }
    }
  }

  private static double least(AffineForm form, int entry, int sign, Box box) {
    double coefficient = sign * form.coefficient(entry);
    int column = form.index(entry);
    return Rounding.multiplyDown(
        coefficient, coefficient > 0 ? box.lower(column) : box.upper(column));
  }
}
