package org.cleave.engine.internal.legacy.curve;

import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.UnaryFunction;

/** Enclosures of a function of one variable, and of its first two derivatives, on an interval. */
public record Jet(Interval value, Interval slope, Interval bend) {
  private static final Interval ZERO = Interval.of(0);
  private static final Interval ONE = Interval.of(1);

  public static Jet constant(double value) {
    return constant(Interval.of(value));
  }

  public static Jet constant(Interval value) {
    return new Jet(value, ZERO, ZERO);
  }

  public static Jet variable(Interval range) {
    return new Jet(range, ONE, ZERO);
  }

  /** Returns the jet of a function of which only the values are known. */
  public static Jet rough(Interval value) {
    return new Jet(value, Interval.ALL, Interval.ALL);
  }

  public Jet plus(double weight, Jet other) {
    return new Jet(
        value.plus(other.value.times(weight)),
        slope.plus(other.slope.times(weight)),
        bend.plus(other.bend.times(weight)));
  }

  public Jet times(Jet other) {
    return new Jet(
        value.times(other.value),
        slope.times(other.value).plus(value.times(other.slope)),
        bend.times(other.value)
            .plus(slope.times(other.slope).times(2))
            .plus(value.times(other.bend)));
  }

  /** Applies the chain rule. Derivatives say nothing across a gap in the domain. */
  public Jet apply(UnaryFunction function) {
    Interval range = function.range(value);
    if (range.isEmpty() || !value.intersect(function.domain()).equals(value)) {
      return rough(range);
    }
    Interval outer = function.slope(value);
    Interval outerBend = function.bend(value);
    if (outer.isEmpty() || outerBend.isEmpty()) {
      return rough(range);
    }
    return new Jet(
        range, outer.times(slope), outerBend.times(slope.squared()).plus(outer.times(bend)));
  }

  /** Returns the larger of two functions if the sign is 1, and the smaller if it is −1. */
  public Jet extreme(double sign, Jet other) {
    Interval mine = value.times(sign);
    Interval theirs = other.value.times(sign);
    if (mine.isEmpty() || theirs.isEmpty()) {
      return rough(Interval.EMPTY);
    }
    Interval range =
        Interval.of(Math.max(mine.lower(), theirs.lower()), Math.max(mine.upper(), theirs.upper()))
            .times(sign);
    if (!slope.isBounded() || !other.slope.isBounded()) {
      return rough(range);
    }
    if (mine.lower() > theirs.upper() || theirs.lower() > mine.upper()) {
      return mine.lower() > theirs.upper() ? this : other;
    }
    Interval kink = Interval.NON_NEGATIVE.times(sign);
    return new Jet(range, slope.hull(other.slope), bend.hull(other.bend).plus(kink));
  }

  public Curvature curvature() {
    if (bend.isEmpty()) {
      return Curvature.UNKNOWN;
    } else if (bend.lower() >= 0) {
      return bend.upper() <= 0 ? Curvature.AFFINE : Curvature.CONVEX;
    }
    return bend.upper() <= 0 ? Curvature.CONCAVE : Curvature.UNKNOWN;
  }
}
