package org.cleave.engine.internal.legacy.term;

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
}
