package org.cleave.dc.internal.secant.perspective;

import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.reform.internal.curve.Curve;

/** The convex function weight · curve(x) − floor on a range. It remembers its last minimizer. */
final class ConvexCurve {
  private static final int MOST_STEPS = 100;

  /** The search ends at a step of this share of the distance to the nearer end, or of the size. */
  private static final double LEAST_STEP = 1e-9;

  final Interval range;
  private final Curve curve;
  private final double weight;
  private final double floor;
  private double argument = Double.NaN;
  private double value;
  private double derivative;
  private double secondDerivative;

  ConvexCurve(Curve curve, double weight, double floor, Interval range) {
    this.curve = curve;
    this.weight = weight;
    this.floor = floor;
    this.range = range;
  }

  /**
   * Minimizes it plus square·x² + slope·x on an interval, by the secant method within a bracket.
   */
  double minimizer(double square, double slope, double from, double to) {
    if (!(argument >= from && argument <= to)) {
      moveTo(from / 2 + to / 2);
    }
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      double rate = derivative + 2 * square * argument + slope;
      if (rate < 0) {
        low = argument;
      } else {
        high = argument;
      }
      double next = Math.max(from, Math.min(to, argument - rate / (secondDerivative + 2 * square)));
      if (rate == 0
          || Math.abs(next - argument) <= LEAST_STEP * Math.min(argument - from, to - argument)) {
        break;
      }
      double middle = Math.max(from, low) / 2 + Math.min(to, high) / 2;
      double before = argument;
      if (!(next > low && next < high && moveTo(next))) {
        // An end may be a pole, which is then approached by halves.
        if (middle == before || !moveTo(middle)) {
          break;
        }
      }
    }
    return argument;
  }

  /** Returns false, and stays, if the curve has no finite slope there. */
  private boolean moveTo(double x) {
    double height = valueAt(x);
    double slope = weight * curve.formula().lastSlope();
    if (!Double.isFinite(height + slope) && !Double.isNaN(argument)) {
      return false;
    }
    double quotient = (slope - derivative) / (x - argument);
    secondDerivative = quotient > 0 && Double.isFinite(quotient) ? quotient : secondDerivative;
    argument = x;
    value = height;
    derivative = slope;
    return true;
  }

  /** Returns the value at the last minimizer. */
  double value() {
    return value;
  }

  double valueAt(double x) {
    return weight * curve.value(x) - floor;
  }

  /** Returns about the second derivative there. */
  double secondDerivative() {
    return secondDerivative;
  }

  /**
   * Returns a proved line under it on an interval, which touches near a point. Its slope is rounded
   * once.
   */
  Curve.Line tangent(double x, double from, double to) {
    Interval part = Interval.of(from, to);
    Curve.Line line = curve.support(weight > 0 ? 1 : -1, part, x);
    if (!Double.isFinite(line.intercept())) {
      Interval values = curve.range(part).times(weight);
      return new Curve.Line(
          0, values.isEmpty() ? 0 : Math.max(0, Rounding.addDown(values.lower(), -floor)));
    }
    double size = Math.abs(weight);
    return new Curve.Line(
        size * line.slope(),
        Rounding.addDown(Rounding.multiplyDown(size, line.intercept()), -floor));
  }
}
