package org.cleave.reform.internal.term;

import org.cleave.model.Interval;
import org.cleave.reform.internal.curve.Curve;
import org.cleave.reform.internal.range.Box;

/** w = φ(z) for any function of one column, bounded by its envelopes. */
public final class CurveTerm extends Term {
  private final Curve curve;

  public CurveTerm(int column, int argument, Curve curve) {
    super(column, argument);
    this.curve = curve;
  }

  public Curve curve() {
    return curve;
  }

  @Override
  public double value(double[] point) {
    return curve.value(point[arguments[0]]);
  }

  @Override
  public Interval range(Box box) {
    return curve.range(box.range(arguments[0]));
  }

  @Override
  public void narrowArguments(Box box) {
    box.narrow(arguments[0], curve.preimage(box.range(column), box.range(arguments[0])));
  }

  @Override
  public void separate(int side, double[] point, Box box, Cuts cuts) {
    int z = arguments[0];
    Curve.Line line = curve.support(side, box.range(z), box.clamp(z, point[z]));
    cuts.add(-line.slope(), z).add(side, column).atLeast(line.intercept());
  }

  @Override
  public boolean isConvex(int side, Box box) {
    return curve.isConvex(side, box.range(arguments[0]));
  }

  @Override
  public Interval slope(int index, Box box) {
    return curve.slope(box.range(arguments[0]));
  }

  @Override
  public double breakpoint(Box box) {
    return curve.breakpoint(box.range(arguments[0]));
  }

  @Override
  public Interval domain() {
    return curve.domain();
  }

  @Override
  public boolean hasCorners() {
    return curve.hasCorners();
  }
}
