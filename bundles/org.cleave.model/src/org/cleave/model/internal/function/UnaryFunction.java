package org.cleave.model.internal.function;

import java.util.List;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.algebra.Rounding;

/**
 * A built-in function of one argument, with enclosures of its value and its first two derivatives.
 * Each enclosure covers the part of its interval that lies in the domain.
 */
public abstract class UnaryFunction implements MathFunction {
  static final Interval UNIT = Interval.of(-1, 1);
  static final Interval ONE = Interval.of(1);

  /** Returns the value, which is not finite outside the domain. */
  public abstract double value(double x);

  public abstract double derivative(double x);

  /** Returns the second derivative. The common functions have a faster formula. */
  public double secondDerivative(double x) {
    Interval enclosure = Double.isNaN(x) ? Interval.EMPTY : bend(Interval.of(x));
    return enclosure.isEmpty() ? Double.NaN : (enclosure.lower() + enclosure.upper()) / 2;
  }

  public abstract Interval range(Interval x);

  /** Encloses the derivative. It is all reals across a pole. */
  public abstract Interval slope(Interval x);

  /** Encloses the second derivative. It is infinite at a kink, and all reals across a pole. */
  public abstract Interval bend(Interval x);

  /** Narrows x to an enclosure of the arguments whose value lies in y. */
  public Interval preimage(Interval y, Interval x) {
    return x.intersect(domain());
  }

  public Interval domain() {
    return Interval.ALL;
  }

  /** Returns the curvature that is proved on an interval. */
  public final Curvature curvatureOn(Interval x) {
    Interval bend = bend(x);
    if (bend.lower() >= 0) {
      return bend.upper() <= 0 ? Curvature.AFFINE : Curvature.CONVEX;
    }
    return bend.upper() <= 0 ? Curvature.CONCAVE : Curvature.UNKNOWN;
  }

  @Override
  public final boolean accepts(int argumentCount) {
    return argumentCount == 1;
  }

  @Override
  public final double value(double[] arguments) {
    return value(arguments[0]);
  }

  @Override
  public final double[] subgradient(double[] arguments) {
    return new double[] {derivative(arguments[0])};
  }

  @Override
  public final Curvature curvature(int argument) {
    return curvatureOn(domain());
  }

  @Override
  public final Interval domain(int argument) {
    return domain();
  }

  @Override
  public final Interval range(List<Interval> box) {
    return range(box.get(0));
  }

  @Override
  public final Interval slopeRange(int argument, List<Interval> box) {
    return slope(box.get(0));
  }

  /** Encloses the range of a rising function. Its root, or NaN if it has none, fixes the sign. */
  final Interval risingRange(Interval x, double root) {
    Interval inside = x.intersect(domain());
    if (inside.isEmpty()) {
      return inside;
    }
    double lower = Rounding.below(value(inside.lower()));
    double upper = Rounding.above(value(inside.upper()));
    return Interval.of(
        inside.lower() >= root ? Math.max(0, lower) : lower,
        inside.upper() <= root ? Math.min(0, upper) : upper);
  }
}
