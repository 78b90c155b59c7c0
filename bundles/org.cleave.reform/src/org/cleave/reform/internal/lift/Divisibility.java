package org.cleave.reform.internal.lift;

import org.apache.commons.math3.util.ArithmeticUtils;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Rounding;

/**
 * Rounds the sides of a row of whole columns with whole coefficients to multiples of their greatest
 * common divisor. So 2a + 2b = 1 has crossed sides.
 */
final class Divisibility {
  private Divisibility() {}

  static Lifting.LinearRow rounded(Lifting.LinearRow row, boolean[] integer) {
    AffineForm form = row.form();
    long divisor = 0;
    for (int k = 0; k < form.size(); k++) {
      if (!integer[form.index(k)] || !Rounding.isExactWhole(form.coefficient(k))) {
        return row;
      }
      divisor = ArithmeticUtils.gcd(divisor, (long) form.coefficient(k));
    }
    double step = (double) divisor;
    return divisor == 0
        ? row
        : new Lifting.LinearRow(
            form, multipleAbove(row.lower(), step), -multipleAbove(-row.upper(), step) + 0.0);
  }

  private static double multipleAbove(double side, double step) {
    return Math.max(side, Rounding.multiplyDown(Math.ceil(Rounding.divideDown(side, step)), step))
        + 0.0;
  }
}
