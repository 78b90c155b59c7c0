package org.cleave.engine.internal.search;

/** A feasible point, as the plan sees it and as the user does. Its arrays never change. */
final class Point {
  static final Point NONE = new Point(new double[0], new double[0], Double.POSITIVE_INFINITY);

  final double[] presolved;
  final double[] original;

  /** The user's objective there, negated if it is maximized. */
  final double value;

  Point(double[] presolved, double[] original, double value) {
    this.presolved = presolved;
    this.original = original;
    this.value = value;
  }

  boolean exists() {
    return value < Double.POSITIVE_INFINITY;
  }
}
