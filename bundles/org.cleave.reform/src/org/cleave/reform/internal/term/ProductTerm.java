package org.cleave.reform.internal.term;

import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.range.Box;

/** w = a · b, bounded by McCormick's (1976) four planes, which are its envelopes on a box. */
public class ProductTerm extends Term {
  public ProductTerm(int column, int left, int right) {
    super(column, left, right);
  }

  @Override
  public final double value(double[] point) {
    return point[arguments[0]] * point[arguments[1]];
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
  public void separate(int side, double[] point, Box box, Cuts cuts) {
    addPlanes(side, column, arguments[0], arguments[1], box, cuts);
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

  static void addPlanes(int side, int product, int a, int b, Box box, Cuts cuts) {
    addPlane(side, product, a, b, box.lower(a), side > 0 ? box.lower(b) : box.upper(b), cuts);
    addPlane(side, product, a, b, box.upper(a), side > 0 ? box.upper(b) : box.lower(b), cuts);
  }

  /** Adds side · (a − cornerA) · (b − cornerB) ≥ 0. */
  private static void addPlane(
      int side, int product, int a, int b, double cornerA, double cornerB, Cuts cuts) {
    cuts.add(-side * cornerB, a).add(-side * cornerA, b).add(side, product);
    cuts.atLeast(Rounding.multiplyDown(-side * cornerA, cornerB));
  }
}
