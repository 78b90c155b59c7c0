package org.cleave.reform.internal.term;

import org.cleave.reform.internal.range.Box;

/** w = a · (1 / d). It is also bounded as a = w · d, which still holds where d nears zero. */
public final class QuotientTerm extends ProductTerm {
  private final int denominator;

  public QuotientTerm(int column, int numerator, int reciprocal, int denominator) {
    super(column, numerator, reciprocal);
    this.denominator = denominator;
  }

  @Override
  public void narrowArguments(Box box) {
    super.narrowArguments(box);
    box.narrow(arguments[0], box.range(column).times(box.range(denominator)));
    narrowFactors(arguments[0], column, denominator, box);
  }

  @Override
  public void separate(int side, double[] point, Box box, Cuts cuts) {
    super.separate(side, point, box, cuts);
    addPlanes(point[denominator] > 0 ? -side : side, arguments[0], column, denominator, box, cuts);
  }
}
