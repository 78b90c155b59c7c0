package org.cleave.engine.internal.legacy.curve;

import java.util.List;
import org.cleave.engine.internal.legacy.algebra.Rounding;
import org.cleave.engine.internal.legacy.curve.Pieces.Piece;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;

/**
 * Proves how high a line of given slope can lie under side · φ: a lower bound of side · φ(t) −
 * slope · t. On a concave piece the least value is at an end. On a convex piece it is near a
 * floating-point minimizer, whose tangent is checked with intervals. Elsewhere the enclosures of
 * the derivatives limit the dip below the chord.
 */
final class Intercept {
  private static final int ROOT_STEPS = 60;
  private static final double ROOT_ACCURACY = 1e-10;
  private static final double NEGLIGIBLE = 1e-13;
  private static final double[] PROBES = {1e-9, 1e-6, 1e-3, 1};

  private final Formula formula;
  private int side;
  private double slope;
  private double least;

  Intercept(Formula formula) {
    this.formula = formula;
  }

  /** Returns the bound over the part of some pieces in an interval; +∞ if φ is undefined there. */
  double over(List<Piece> pieces, double lower, double upper, int newSide, double newSlope) {
    start(newSide, newSlope);
    for (Piece piece : pieces) {
      double from = Math.max(lower, piece.from());
      double to = Math.min(upper, piece.to());
      Curvature curvature = piece.curvature(side);
      if (piece.isUndefined() || enclosed(piece.jet().value(), from, to) >= least) {
        continue;
      }
      if (curvature == Curvature.CONVEX) {
        double minimizer = minimizer(from, to);
        double bound = tangentBound(minimizer, from, to);
        note(
            Double.isFinite(bound)
                ? bound
                : enclosed(formula.range(Interval.of(from, to)), from, to));
      } else {
        examineEnds(piece, curvature.isConcave(), from, to);
      }
    }
    return least;
  }

  private void start(int newSide, double newSlope) {
    side = newSide;
    slope = newSlope;
    least = Double.POSITIVE_INFINITY;
  }

  private void note(double bound) {
    if (!(bound >= least)) {
      least = Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
    }
  }

  private void examineEnds(Piece piece, boolean concave, double from, double to) {
    double first = at(from);
    double last = at(to);
    double bound = Math.min(first, last);
    if (!concave || bound == Double.NEGATIVE_INFINITY) {
      Jet jet = concave ? formula.jet(Interval.of(from, to)) : piece.jet();
      Interval tilt = jet.slope().times(side).plus(-slope);
      double bend = Math.max(0, jet.bend().times(side).upper());
      double dip = Rounding.above(bend * (to - from) * (to - from) / 8);
      bound = tilt.lower() >= 0 ? first : tilt.upper() <= 0 ? last : Rounding.addDown(bound, -dip);
      double plain = enclosed(formula.range(Interval.of(from, to)), from, to);
      bound = bound > plain ? bound : plain;
    }
    note(bound);
  }

  private double enclosed(Interval values, double from, double to) {
    return values.times(side).minus(Interval.of(from, to).times(slope)).lower();
  }

  private double at(double t) {
    return Double.isFinite(t) ? enclosed(formula.at(t), t, t) : Double.NEGATIVE_INFINITY;
  }

  private double tangentBound(double point, double from, double to) {
    double value = at(point);
    if (!Double.isFinite(value)) {
      return Double.NEGATIVE_INFINITY;
    }
    Interval tilt = tiltAt(point);
    double loss =
        Math.max(
            loss(point, 1, -tilt.lower(), to, value), loss(point, -1, tilt.upper(), from, value));
    return Rounding.addDown(value, -loss);
  }

  /** Bounds the fall from a point towards an end, given its rate there; convexity only slows it. */
  private double loss(double point, int direction, double rate, double end, double value) {
    double reach = Math.abs(end - point);
    if (rate <= 0 || reach == 0) {
      return 0;
    }
    for (int p = 0;
        p < PROBES.length && !(rate * reach <= NEGLIGIBLE * (1 + Math.abs(value)));
        p++) {
      double probe = point + direction * PROBES[p] * Math.max(Math.abs(point), Math.min(1, reach));
      if (Math.abs(probe - point) < reach && tiltAt(probe).times(direction).lower() >= 0) {
        return Rounding.above(rate * Math.abs(probe - point));
      }
    }
    return Rounding.above(rate * reach);
  }

  private Interval tiltAt(double t) {
    Interval tilt = formula.jet(Interval.of(t)).slope().times(side).plus(-slope);
    return tilt.isEmpty() ? Interval.ALL : tilt;
  }

  /** Finds where the derivative crosses the slope, by false position safeguarded by bisection. */
  private double minimizer(double from, double to) {
    double low = from;
    double high = to;
    double lowTilt = tilt(low);
    double highTilt = tilt(high);
    if (lowTilt >= 0 || highTilt <= 0) {
      return lowTilt >= 0 ? low : high;
    }
    double point = Intervals.middle(low, high);
    for (int step = 1; step <= ROOT_STEPS; step++) {
      double tilt = tilt(point);
      if (tilt == 0 || Double.isNaN(tilt) || high - low <= ROOT_ACCURACY * Math.abs(point)) {
        break;
      } else if (tilt < 0) {
        low = point;
        lowTilt = tilt;
      } else {
        high = point;
        highTilt = tilt;
      }
      double secant = low - lowTilt * (high - low) / (highTilt - lowTilt);
      point = step % 2 == 1 && secant > low && secant < high ? secant : Intervals.middle(low, high);
    }
    return point;
  }

  /** Returns the derivative less the slope, or NaN where there is none. */
  private double tilt(double t) {
    boolean defined = Double.isFinite(t) && Double.isFinite(formula.value(t));
    return defined ? side * formula.lastSlope() - slope : Double.NaN;
  }
}
