package org.cleave.engine.internal.point;

/** A feasible point, as the plan sees it and as the user does. Its arrays never change. */
public final class Point {
  public static final Point NONE =
      new Point(new double[0], new double[0], Double.POSITIVE_INFINITY);

  public final double[] presolved;
  public final double[] original;

  /** The user's objective there, negated if it is maximized. */
  public final double value;

  public Point(double[] presolved, double[] original, double value) {
    this.presolved = presolved;
    this.original = original;
    this.value = value;
  }

  public boolean exists() {
    return value < Double.POSITIVE_INFINITY;
  }
}
