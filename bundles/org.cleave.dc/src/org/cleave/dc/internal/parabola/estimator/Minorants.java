package org.cleave.dc.internal.parabola.estimator;

import org.cleave.model.Interval;
import org.cleave.reform.internal.curve.CompositionRules;
import org.cleave.reform.internal.curve.Curve;
import org.cleave.reform.internal.curve.Formula;
import org.cleave.reform.internal.curve.Jet;
import org.jspecify.annotations.Nullable;

/**
 * The proved minorants of side · φ for one curve φ, on one thread.
 *
 * <p>Interval arithmetic is too slow to run for each term at each node. But the boxes of a search
 * give one argument few different ranges once those are rounded outward to a grid of powers of two.
 * So arcs and splines are proved once for each cell and range of that grid, and then looked up.
 */
final class Minorants {
  /** A range has this many cells or up to twice as many. More fit better, and are reused less. */
  private static final int CELLS = 6;

  /** A cell is at least this share of its distance from zero, so that its ends differ. */
  private static final double FINEST = 0x1p-44;

  private static final double SMALLEST_CELL = 1e-100;

  /** The step of a difference of slopes, as a share of the range. */
  private static final double DIFFERENCE = 1e-6;

  private final Curve curve;
  private final int side;
  private final Interval reach;
  private final double spread;
  private final IntervalCache<Arc> arcs;
  private final IntervalCache<Spline> splines;
  private @Nullable Spline last;
  private @Nullable Boolean alwaysConvex;

  /** Takes the range that the argument never leaves, and the spread for {@link Spline}. */
  Minorants(Curve curve, int side, Interval reach, double spread, int capacity) {
    this.curve = curve;
    this.side = side;
    this.reach = reach;
    this.spread = spread;
    arcs = new IntervalCache<>(capacity);
    splines = new IntervalCache<>(capacity);
  }

  /** Returns the power of two that cuts a finite range into at least so many cells. */
  static double gridStep(double from, double to, int cells) {
    double finest = Math.max(SMALLEST_CELL, FINEST * Math.max(-from, to));
    return Math.scalb(1.0, Math.getExponent(Math.max((to - from) / cells, finest)));
  }

  /** Returns the ends of a range, with the multiples of a step that lie between them. */
  static double[] knots(double from, double to, double step) {
    double first = Math.floor(from / step);
    double[] knots = new double[Math.max(1, (int) (Math.ceil(to / step) - first)) + 1];
    for (int k = 1; k < knots.length; k++) {
      knots[k] = (first + k) * step;
    }
    knots[0] = from;
    knots[knots.length - 1] = to;
    return knots;
  }

  /** Returns a spline that covers a finite range. */
  Spline around(double lower, double upper) {
    double step = gridStep(lower, upper, CELLS);
    double from = Math.max(reach.lower(), Math.floor(lower / step) * step);
    double to = Math.min(reach.upper(), Math.ceil(upper / step) * step);
    if (last != null && last.knots[0] == from && last.knots[last.arcs.length] == to) {
      return last;
    }
    Spline known = splines.get(from, to);
    if (known == null) {
      double[] knots = knots(from, to, step);
      known = new Spline(knots, arcsOn(knots), spread);
      splines.put(from, to, known);
    }
    last = known;
    return known;
  }

  Arc[] arcsOn(double[] knots) {
    Arc[] between = new Arc[knots.length - 1];
    for (int k = 0; k < between.length; k++) {
      Arc arc = arcs.get(knots[k], knots[k + 1]);
      if (arc == null) {
        arc = Arc.under(curve, side, knots[k], knots[k + 1]);
        arcs.put(knots[k], knots[k + 1], arc);
      }
      between[k] = arc;
    }
    return between;
  }

  /** Returns a lower bound of the values on any range. */
  double floor(double lower, double upper) {
    return Double.isFinite(upper - lower)
        ? around(lower, upper).level().height()
        : curve.range(Interval.of(lower, upper)).times(side).lower();
  }

  boolean isConvex(double lower, double upper) {
    return isAlwaysConvex() || curve.isConvex(side, Interval.of(lower, upper));
  }

  boolean isAlwaysConvex() {
    if (alwaysConvex == null) {
      alwaysConvex = CompositionRules.isConvex(curve, side, reach);
    }
    return alwaysConvex;
  }

  /** Returns a minorant that touches at a point of a finite range on which the curve is convex. */
  Parabola tangent(double lower, double upper, double t) {
    Formula formula = curve.formula();
    Interval range = Interval.of(lower, upper);
    Jet at = formula.jet(Interval.of(t));
    Interval slopes = at.slope().times(side);
    double height = at.value().times(side).lower();
    boolean isSmooth =
        slopes.width() <= DIFFERENCE * (1 + slopes.magnitude()) && slopes.isBounded();
    if (isSmooth && !slopes.isEmpty() && Double.isFinite(height)) {
      double bend = formula.jet(range).bend().times(side).lower();
      double curvature = bend > 0 && Double.isFinite(bend) ? bend / 2 : 0;
      double error = 2 * slopes.width() * range.width() + Math.ulp(height);
      return new Parabola(t, height - error, slopes.lower(), curvature, 0);
    }
    Curve.Line line = curve.support(side, range, t);
    return new Parabola(0, line.intercept(), line.slope(), 0, 0);
  }

  /** Returns Taylor's parabola at a point of a convex range. It is no minorant. */
  Parabola osculating(double lower, double upper, double t) {
    Formula formula = curve.formula();
    double step = DIFFERENCE * (t - lower < upper - t ? upper - t : lower - t);
    formula.value(t + step);
    double beside = side * formula.lastSlope();
    double height = side * formula.value(t);
    double slope = side * formula.lastSlope();
    double bend = (beside - slope) / step;
    return new Parabola(t, height, slope, bend > 0 && Double.isFinite(bend) ? bend / 2 : 0, 0);
  }
}
