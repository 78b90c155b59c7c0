package org.cleave.engine.internal.reduction;

import org.cleave.model.internal.algebra.PreciseSum;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.numerics.internal.lp.Row;

/**
 * The least value of sign · row − side over the bounds of the columns, with the numbers as they
 * were stated. Terms without a least value are counted, and left out of the sum.
 */
final class Activity {
  private final PreciseSum sum = new PreciseSum();
  private double doubt;
  private int endless;

  /** Leaves out one column's term, or none for −1. */
  Activity(LinearModel model, Row row, int sign, double side, int without) {
    add(side, -1);
    for (int k = 0; k < row.size(); k++) {
      int j = row.column(k);
      double coefficient = sign * row.value(k);
      if (j != without) {
        add(coefficient, coefficient > 0 ? model.lower[j] : model.upper[j]);
      }
    }
  }

  /** Returns the activity of a row's upper side for the sign 1, or of its lower side for −1. */
  static Activity ofSide(LinearModel model, Row row, int sign, int without) {
    return new Activity(model, row, sign, LinearModel.side(row, sign), without);
  }

  Activity add(double coefficient, double value) {
    double product = coefficient * value;
    if (!Double.isFinite(product)) {
      endless++;
    } else if (value != 0) {
      sum.addStated(coefficient, value);
      if (!(StatedNumbers.isSimple(coefficient) && StatedNumbers.isSimple(value))) {
        doubt +=
            Math.abs(value) * StatedNumbers.encloseDerived(coefficient).width()
                + Math.abs(coefficient) * StatedNumbers.encloseDerived(value).width();
      }
    }
    return this;
  }

  int endlessTerms() {
    return endless;
  }

  /** Returns a lower bound of the other terms' sum, which is 0 if they cancel on paper. */
  double finitePart() {
    double value = sum.vanishes() ? 0 : sum.value();
    return value - Rounding.EPSILON * Math.abs(value) - doubt;
  }

  /** Returns a lower bound of the least value. */
  double least() {
    return endless > 0 || !Double.isFinite(sum.size()) ? Double.NEGATIVE_INFINITY : finitePart();
  }
}
