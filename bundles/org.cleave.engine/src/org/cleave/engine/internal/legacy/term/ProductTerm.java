package org.cleave.engine.internal.legacy.term;

import org.cleave.engine.internal.legacy.curve.Intervals;
import org.cleave.model.Interval;

/** w = a · b, bounded by McCormick's (1976) four planes, which are its envelopes on a box. */
public class ProductTerm extends Term {
  public ProductTerm(int column, int left, int right) {
    super(column, left, right);
  }

  @Override
  public final Interval range(Box box) {
    return box.range(arguments[0]).times(box.range(arguments[1]));
  }

  @Override
  public void narrowArguments(Box box) {
    narrowFactors(column, arguments[0], arguments[1], box);
  }

  @Override
  public final boolean isConvex(int side, Box box) {
    return box.width(arguments[0]) == 0 || box.width(arguments[1]) == 0;
  }

  @Override
  public final Interval slope(int index, Box box) {
    return box.range(arguments[1 - index]);
  }

  static void narrowFactors(int product, int a, int b, Box box) {
    box.narrow(a, Intervals.factor(box.range(product), box.range(b), box.range(a)));
    box.narrow(b, Intervals.factor(box.range(product), box.range(a), box.range(b)));
  }
}
