package org.cleave.engine.internal.legacy.term;

import org.cleave.model.Interval;
import org.cleave.model.internal.function.FixedPower;

/** w = (z + shift)², the commonest term: tangents below, and the chord above. */
public final class SquareTerm extends Term {
  private static final FixedPower SQUARE = new FixedPower(2);

  private final double shift;

  public SquareTerm(int column, int argument, double shift) {
    super(column, argument);
    this.shift = shift;
  }

  @Override
  public Interval range(Box box) {
    return shifted(box).squared();
  }

  @Override
  public void narrowArguments(Box box) {
    box.narrow(arguments[0], SQUARE.preimage(box.range(column), shifted(box)).plus(-shift));
  }

  @Override
  public boolean isConvex(int side, Box box) {
    return side > 0;
  }

  @Override
  public Interval slope(int index, Box box) {
    return shifted(box).times(2);
  }

  private Interval shifted(Box box) {
    return box.range(arguments[0]).plus(shift);
  }
}
