package org.cleave.engine.internal.legacy.term;

import org.cleave.model.Interval;

/**
 * A column that is a convex function, or a concave one, of columns further down than its own
 * arguments. The composition rules miss that; tangents to the whole function use it.
 */
public class ConvexShape extends Estimator {

  private final int side;

  public ConvexShape(int side, int column, int[] arguments) {
    super(column, arguments);
    this.side = side;
  }

  /** Returns the side on which the tangents hold. */
  public final int side() {
    return side;
  }

  @Override
  public final boolean isConvex(int wantedSide, Box box) {
    return wantedSide == side;
  }

  @Override
  public Interval slope(int index, Box box) {
    return Interval.ALL;
  }
}
