package org.cleave.engine.internal.legacy.term;

import org.cleave.engine.internal.legacy.curve.Curve;
import org.cleave.model.Interval;

/** w = φ(z) for any function of one column, bounded by its envelopes. */
public final class CurveTerm extends Term {
  private final Curve curve;

  public CurveTerm(int column, int argument, Curve curve) {
    super(column, argument);
    this.curve = curve;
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
  public boolean isConvex(int side, Box box) {
    return curve.isConvex(side, box.range(arguments[0]));
  }

  @Override
  public Interval slope(int index, Box box) {
    return curve.slope(box.range(arguments[0]));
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
