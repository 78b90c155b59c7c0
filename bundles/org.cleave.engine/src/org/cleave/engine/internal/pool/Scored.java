package org.cleave.engine.internal.pool;

/** A feasible point in the user's variables, with its minimized value. Its array never changes. */
public final class Scored {
  final double[] point;
  final double value;

  public Scored(double[] point, double value) {
    this.point = point;
    this.value = value;
  }

  public double[] point() {
    return point;
  }

  public double value() {
    return value;
  }
}
