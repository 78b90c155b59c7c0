package org.cleave.reform.internal.term;

import java.util.Arrays;
import java.util.function.DoubleFunction;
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
  private final RoundedShift[] weightRoundings;

  /** The function tells how far a number of the form may be from the one that was stated. */
  public LinearTerm(int column, AffineForm form, DoubleFunction<RoundedShift> roundingOf) {
    super(column, form.indices());
    this.form = form;
    rounding = roundingOf.apply(form.constant());
    weightRoundings =
        Arrays.stream(form.coefficients()).mapToObj(roundingOf).toArray(RoundedShift[]::new);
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
    Interval range = LinearRanges.of(form, box);
    return Interval.of(
        roundingAt(-1, box).aroundWithSign(range).lower(),
        roundingAt(1, box).aroundWithSign(range).upper());
  }

  /** A form is scaled by its largest weight, so x + 6y − 13z may miss zero at (1, 2, 1). */
  private RoundedShift roundingAt(int end, Box box) {
    double doubt = rounding.doubt();
    for (int k = 0; k < form.size(); k++) {
      double corner =
          end * form.coefficient(k) > 0 ? box.upper(form.index(k)) : box.lower(form.index(k));
      doubt += Double.isFinite(corner) ? weightRoundings[k].doubt() * Math.abs(corner) : 0;
    }
    return new RoundedShift(doubt);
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
