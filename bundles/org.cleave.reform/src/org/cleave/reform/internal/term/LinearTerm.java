package org.cleave.reform.internal.term;

import java.util.Arrays;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.LinearRanges;
import org.cleave.reform.internal.range.RoundedShift;

/** A named affine form. Its equation is a row of every relaxation, so it needs no cuts. */
public final class LinearTerm extends Term {
  private final AffineForm form;
  private final RoundedShift rounding;

  public LinearTerm(int column, AffineForm form, RoundedShift rounding) {
    super(column, form.indices());
    this.form = form;
    this.rounding = rounding;
  }

  public AffineForm form() {
    return form;
  }

  /** Returns the row form − w = 0. */
  public Row equation() {
    int[] columns = Arrays.copyOf(arguments, arguments.length + 1);
    double[] values = Arrays.copyOf(form.coefficients(), columns.length);
    columns[arguments.length] = column;
    values[arguments.length] = -1;
    Interval sides = rounding.around(Interval.of(-form.constant()));
    return new Row(columns, values, sides.lower(), sides.upper());
  }

  @Override
  public double value(double[] point) {
    return form.valueAt(point);
  }

  @Override
  public Interval range(Box box) {
    return rounding.aroundWithSign(LinearRanges.of(form, box));
  }

  @Override
  public void narrowArguments(Box box) {
    Interval allowed = rounding.around(box.range(column));
    LinearRanges.narrow(form, allowed.lower(), allowed.upper(), box);
  }

  @Override
  public void separate(int side, double[] point, Box box, Cuts cuts) {}

  @Override
  public boolean isConvex(int side, Box box) {
    return true;
  }

  @Override
  public Interval slope(int index, Box box) {
    return Interval.of(form.coefficient(index));
  }
}
