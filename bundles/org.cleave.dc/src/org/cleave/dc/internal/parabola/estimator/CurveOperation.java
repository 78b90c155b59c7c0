package org.cleave.dc.internal.parabola.estimator;

import org.cleave.model.Interval;
import org.cleave.reform.internal.curve.Curve;

/** w = φ(argument) for any function of one argument, built in or contributed. */
final class CurveOperation extends Operation {
  private static final int BISECTIONS = 8;

  final Curve curve;
  final Operation argument;
  private final Minorants below;
  private final Minorants above;

  /** Whether the {@link Axis} of its variable takes it whole, so that it needs no parabola. */
  boolean isOnAxis;

  /** Takes how many splines and arcs to keep. */
  CurveOperation(Column column, Curve curve, Operation argument, int capacity) {

    super(column);
    this.curve = curve;
    this.argument = argument;
    Interval reach = argument.rootRange;
    // At the vertices of a box, a form of k variables has about this share of its greatest size.
    double spread = Math.min(0.6, 1.15 / Math.sqrt(support.length));
    below = new Minorants(curve, 1, reach, spread, capacity);
    above = new Minorants(curve, -1, reach, spread, capacity);
  }

  /** Returns whether a multiple of the curve is convex on the range at the root. */
  boolean isAlwaysConvex(double factor) {
    return (factor > 0 ? below : above).isAlwaysConvex();
  }

  /** Returns the minorants of the curve or of its negative, as the weight's sign asks. */
  Minorants minorants() {
    return weight > 0 ? below : above;
  }

  @Override
  double floor(double factor) {
    return Math.abs(factor) * (factor > 0 ? below : above).floor(argument.lower, argument.upper);
  }

  @Override
  double evaluate() {
    return curve.value(argument.value);
  }

  @Override
  void enclose() {
    double from = argument.lower;
    double to = argument.upper;
    if (!Double.isFinite(to - from)) {
      centre = Double.NaN;
      complete(below.floor(from, to), -above.floor(from, to), 0, 0);
      return;
    }
    Spline under = below.around(from, to);
    Spline over = above.around(from, to);
    double slope = under.chordSlope();
    Parabola floor = under.alongChord(slope);
    Parabola ceiling = over.alongChord(-slope);
    double least = floor.at(argument.centre);
    double most = -ceiling.at(argument.centre);
    // A line that could not be proved has become a level, and the band then has no one slope.
    centre = floor.slope() == -ceiling.slope() ? least / 2 + most / 2 : Double.NaN;
    scaleGradient(floor.slope(), argument);
    double steepness = Math.abs(floor.slope());
    slack = steepness * argument.slack + EXPECTED_LOSS * (most - least) / 2;
    double size = floor.sizeAround(argument.centre, 0) + ceiling.sizeAround(argument.centre, 0);
    complete(
        under.level().height(),
        -over.level().height(),
        (most - least) / 2 + steepness * argument.error,
        size);
  }

  @Override
  void underestimate(QuadraticModel model) {
    model.add(-weight * centre);
    if (isOnAxis) {
      return;
    }
    double size = Math.abs(weight);
    double from = argument.lower;
    double to = argument.upper;
    if (!Double.isFinite(to - from)) {
      model.add(size * minorants().floor(from, to));
      model.score(Double.POSITIVE_INFINITY, this);
    } else if (model.touches() && isWorthTouching(model) && minorants().isConvex(from, to)) {
      model.addParabola(size, touching(model), argument);
    } else {
      Spline spline = minorants().around(from, to);
      Parabola best = highest(spline);
      model.addParabola(size, best, argument);
      model.score(size * best.gap(), argument);
      model.noteConvexGap(spline.looksConvex() ? size * best.gap() : 0);
    }
  }

  private boolean isWorthTouching(QuadraticModel model) {
    return !model.isRelaxed() || !argument.isAffine();
  }

  /** Returns the end of the argument's enclosure that the relaxation will choose. */
  private double relaxedArgument(QuadraticModel model) {
    double middle = argument.affineAt(model.useContact());
    curve.value(Math.max(argument.lower, Math.min(argument.upper, middle)));
    double uphill = Math.signum(weight * curve.formula().lastSlope());
    double relaxed =
        Math.max(argument.lower, Math.min(argument.upper, middle - uphill * argument.error));
    return model.rise > 0
        ? climb(relaxed, uphill > 0 ? argument.upper : argument.lower, model.rise)
        : relaxed;
  }

  /** Returns about where the weighted curve has risen by an amount, on the way to an end. */
  private double climb(double from, double to, double rise) {
    double level = weight * curve.value(from) + rise;
    double low = from;
    double high = to;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (weight * curve.value(middle) < level) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private Parabola touching(QuadraticModel model) {
    double from = argument.lower;
    double to = argument.upper;
    double at = model.isRelaxed() ? relaxedArgument(model) : argument.value;
    double t = at > from ? Math.min(at, to) : from;
    if (!argument.isAffine()) {
      Parabola tangent = minorants().tangent(from, to, t);
      return new Parabola(tangent.centre(), tangent.height(), tangent.slope(), 0, 0);
    }
    model.noteCurvedTerm();
    return model.isProved()
        ? minorants().tangent(from, to, t)
        : minorants().osculating(from, to, t);
  }

  /** A parabola fits best, but needs an argument that is nearly affine; a level needs nothing. */
  private Parabola highest(Spline spline) {
    Parabola best = spline.parabola();
    if (!argument.isAffine()) {
      best = expectedGap(spline.line()) < expectedGap(best) ? spline.line() : best;
      best = expectedGap(best) < spline.level().gap() ? best : spline.level();
    }
    return best;
  }

  private double expectedGap(Parabola minorant) {
    return minorant.gap()
        + Math.abs(minorant.slopeAt(argument.centre)) * argument.slack
        + Math.abs(minorant.curvature()) * argument.error * (argument.radius + argument.error);
  }
}
