package org.cleave.engine.internal.legacy.term;

import org.cleave.engine.internal.legacy.algebra.AffineForm;
import org.cleave.engine.internal.legacy.algebra.Rounding;
import org.cleave.model.Interval;

/** Carries ranges through a linear form, with outward rounding, in time linear in its size. */
public final class LinearRanges {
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
    narrowFromAbove(form, 1, upper, box);
    narrowFromAbove(form, -1, -lower, box);
  }

  /** Applies sign · form ≤ limit: each term gets the room that the least of the others leave. */
  private static void narrowFromAbove(AffineForm form, int sign, double limit, Box box) {
    double room = Rounding.addUp(limit, -sign * form.constant());
    int endless = -1;
    for (int k = 0; k < form.size() && room < Double.POSITIVE_INFINITY; k++) {
      double least = least(form, k, sign, box);
      if (least > Double.NEGATIVE_INFINITY || endless >= 0) {
        room = Rounding.addUp(room, -least);
      } else {
        endless = k;
      }
    }
    for (int k = 0; k < form.size() && room < Double.POSITIVE_INFINITY; k++) {
      double coefficient = sign * form.coefficient(k);
      int column = form.index(k);
      if (endless < 0 ? room < Math.abs(coefficient) * box.width(column) : k == endless) {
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
