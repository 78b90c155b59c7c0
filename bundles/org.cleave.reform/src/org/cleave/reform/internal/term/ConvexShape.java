package org.cleave.reform.internal.term;

import org.cleave.model.Interval;
import org.cleave.reform.internal.range.Box;

/**
 * A column that is a convex function, or a concave one, of columns further down than its own
 * arguments. The composition rules miss that; tangents to the whole function use it.
 */
public abstract class ConvexShape extends Estimator {
  private static final double TINY = 1e-9;

  private final int side;

  ConvexShape(int side, int column, int[] arguments) {
    super(column, arguments);
    this.side = side;
  }

  /** Returns the side on which the tangents hold. */
  public final int side() {
    return side;
  }

  /** Returns the value, and writes the gradient. It may first move the point into the domain. */
  abstract double evaluate(double[] at, double[] gradient);

  @Override
  public final double value(double[] point) {
    return evaluate(argumentsAt(point), new double[arguments.length]);
  }

  @Override
  public final void separate(int wantedSide, double[] point, Box box, Cuts cuts) {
    double[] at = argumentsAt(point);
    double[] gradient = new double[at.length];
    cuts.addTangent(side, column, arguments, at, evaluate(at, gradient), gradient, box);
  }

  @Override
  public final boolean isConvex(int wantedSide, Box box) {
    return wantedSide == side;
  }

  @Override
  public Interval slope(int index, Box box) {
    return Interval.ALL;
  }

  /** Returns a number that is at least a tiny positive one, where a slope would be infinite. */
  static double positive(double value) {
    return Math.max(value, TINY);
  }
}
