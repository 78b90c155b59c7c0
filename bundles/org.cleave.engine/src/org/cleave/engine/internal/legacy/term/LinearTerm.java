package org.cleave.engine.internal.legacy.term;

import org.cleave.engine.internal.legacy.algebra.AffineForm;
import org.cleave.model.Interval;

/** A named affine form. Its equation is a row of every relaxation, so it needs no cuts. */
public final class LinearTerm extends Term {
  private final AffineForm form;

  public LinearTerm(int column, AffineForm form) {
    super(column, form.indices());
    this.form = form;
  }

  @Override
  public Interval range(Box box) {
    return LinearRanges.of(form, box);
  }

  @Override
  public void narrowArguments(Box box) {
    LinearRanges.narrow(form, box.lower(column), box.upper(column), box);
  }

  @Override
  public boolean isConvex(int side, Box box) {
    return true;
  }

  @Override
  public Interval slope(int index, Box box) {
    return Interval.of(form.coefficient(index));
  }
}
