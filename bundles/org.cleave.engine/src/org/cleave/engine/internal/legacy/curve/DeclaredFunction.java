package org.cleave.engine.internal.legacy.curve;

import java.util.List;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.function.UnaryFunction;

/** A contributed function of one argument, bounded by what it declares. */
public final class DeclaredFunction extends UnaryFunction {
  /** The error allowed for in the values and slopes that the function returns. */
  private static final Interval ACCURACY = Interval.of(1 - 1e-13, 1 + 1e-13);

  private final MathFunction function;

  public DeclaredFunction(MathFunction function) {
    this.function = function;
  }

  @Override
  public String name() {
    return function.name();
  }

  @Override
  public Interval domain() {
    return function.domain(0);
  }

  @Override
  public double value(double x) {
    return isInside(x) ? function.value(new double[] {x}) : Double.NaN;
  }

  @Override
  public double derivative(double x) {
    return isInside(x) ? function.subgradient(new double[] {x})[0] : Double.NaN;
  }

  @Override
  public Interval range(Interval x) {
    Interval inside = x.intersect(domain());
    if (inside.isEmpty()) {
      return inside;
    }
    Interval declared = function.range(List.of(inside));
    if (!inside.isBounded()) {
      return declared;
    }
    Interval first = measured(value(inside.lower()));
    Interval ends = first.hull(measured(value(inside.upper())));
    Interval slope = slope(inside);
    if (inside.width() == 0 || slope.lower() >= 0 || slope.upper() <= 0) {
      return ends;
    }
    Interval reached = first.plus(slope.times(Interval.of(0, Math.nextUp(inside.width()))));
    return declared.intersect(reached).intersect(ends.minus(bend(inside)));
  }

  @Override
  public Interval slope(Interval x) {
    Interval inside = x.intersect(domain());
    if (inside.isEmpty()) {
      return inside;
    }
    Interval declared = function.slopeRange(0, List.of(inside));
    if (function.curvature(0) == Curvature.UNKNOWN || !inside.isBounded()) {
      return declared;
    }
    return measured(derivative(inside.lower())).hull(measured(derivative(inside.upper())));
  }

  @Override
  public Interval bend(Interval x) {
    return switch (function.curvature(0)) {
      case AFFINE -> Interval.of(0);
      case CONVEX -> Interval.NON_NEGATIVE;
      case CONCAVE -> Interval.NON_NEGATIVE.negated();
      case UNKNOWN -> Interval.ALL;
    };
  }

  private boolean isInside(double x) {
    return Double.isFinite(x) && domain().contains(x);
  }

  private static Interval measured(double value) {
    return Double.isFinite(value) ? ACCURACY.times(value) : Interval.ALL;
  }
}
