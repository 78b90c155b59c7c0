package org.cleave.reform.internal.curve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.reform.internal.curve.Pieces.Piece;

/**
 * A function of one variable, bounded as a whole.
 *
 * <p>The line that supports its convex envelope at a point is a tangent, a chord, or a line that
 * touches it on both sides of the point. Slopes are found in plain floating point; every intercept
 * is then proved by {@link Intercept}, so a poor slope costs only strength. Inside one convex or
 * concave piece a line costs a few evaluations, and otherwise some dozens for each piece.
 */
public final class Curve {
  private static final int SLOPE_STEPS = 6;
  private static final int MAX_PIECES_SCANNED = 300;
  private static final int CORNER_STEPS = 300;

  /** A line is good enough once it misses by this share of the value, or its slope has settled. */
  private static final double CONTACT_ACCURACY = 1e-9;

  private static final double SLOPE_ACCURACY = 1e-4;

  /** A vertical tangent is taken this share of the way towards the middle instead. */
  private static final double INWARD_SHARE = 1e-4;

  /** A breakpoint within this share of an end is left alone. */
  private static final double END_MARGIN = 1e-7;

  /** The inequality side · φ(t) ≥ slope · t + intercept. */
  public record Line(double slope, double intercept) {
    double at(double t) {
      return slope * t + intercept;
    }
  }

  private static final Line NO_LINE = new Line(0, Double.NEGATIVE_INFINITY);

  private final Formula formula;
  private final Pieces pieces;
  private final Intercept intercept;
  private Interval lastArgument = Interval.EMPTY;
  private Interval lastRange = Interval.EMPTY;

  public Curve(Formula formula) {
    this.formula = formula;
    pieces = new Pieces(formula);
    intercept = new Intercept(formula);
  }

  public Formula formula() {
    return formula;
  }

  public double value(double t) {
    return formula.value(t);
  }

  public Interval slope(Interval t) {
    return formula.jet(t).slope();
  }

  /** Encloses the points where the function is defined. */
  public Interval domain() {
    return formula.preimage(Interval.ALL, Interval.ALL);
  }

  public boolean hasCorners() {
    return formula.hasCorners();
  }

  /** Encloses the values on an interval, almost exactly. */
  public Interval range(Interval t) {
    if (!t.equals(lastArgument)) {
      lastRange = computeRange(t);
      lastArgument = t;
    }
    return lastRange;
  }

  private Interval computeRange(Interval t) {
    Interval plain = formula.range(t);
    if (plain.isEmpty() || t.width() == 0 || formula.usesVariableOnce()) {
      return plain;
    }
    List<Piece> cover = pieces.covering(t.lower(), t.upper());
    if (cover.size() > MAX_PIECES_SCANNED) {
      return plain;
    }
    double least = intercept.over(cover, t.lower(), t.upper(), 1, 0);
    double most = -intercept.over(cover, t.lower(), t.upper(), -1, 0);
    return plain.intersect(Interval.of(least, most));
  }

  /** Narrows an interval towards the points whose value is allowed. */
  public Interval preimage(Interval allowed, Interval t) {
    Interval narrowed = formula.preimage(allowed, t);
    if (narrowed.isEmpty()
        || formula.usesVariableOnce()
        || !Intervals.isVeryWide(narrowed.lower(), narrowed.upper())) {
      return narrowed;
    }
    narrowed = withoutTail(allowed, narrowed, 1);
    return withoutTail(allowed, narrowed.negated(), -1).negated();
  }

  /** Cuts off the upper end of direction · t, if growth leaves no allowed value there. */
  private Interval withoutTail(Interval allowed, Interval t, int direction) {
    for (double start = Math.max(1, 2 * t.lower());
        start < Math.min(Pieces.FARTHEST, t.upper());
        start *= 4 * Math.sqrt(start)) {
      if (computeRange(Interval.of(start, t.upper()).times(direction))
          .intersect(allowed)
          .isEmpty()) {
        return Interval.of(t.lower(), start);
      }
    }
    return t;
  }

  /** Returns whether side · φ is proved convex on an interval. */
  public boolean isConvex(int side, Interval t) {
    List<Piece> cover = pieces.covering(t.lower(), t.upper());
    return cover.size() == 1 && cover.get(0).curvature(side).isConvex();
  }

  /** Returns a proved line under side · φ on an interval, as high at a point as can be found. */
  public Line support(int side, Interval t, double point) {
    List<Piece> cover = pieces.covering(t.lower(), t.upper());
    if (cover.size() > MAX_PIECES_SCANNED || t.width() == 0) {
      return NO_LINE;
    }
    Curvature curvature = cover.size() == 1 ? cover.get(0).curvature(side) : Curvature.UNKNOWN;
    if (curvature.isConvex()) {
      double touch = touchPoint(t, point);
      double slope = side * formula.lastSlope();
      return Double.isFinite(slope)
          ? new Line(slope, intercept.ofTangent(touch, t.lower(), t.upper(), side, slope))
          : NO_LINE;
    }
    Line best = line(cover, t, side, chord(side, t.lower(), t.upper()));
    return curvature.isConcave() ? best : improve(best, cover, t, side, point);
  }

  /** Moves the two contacts of a line towards those of the envelope at the point. */
  private Line improve(Line first, List<Piece> cover, Interval t, int side, double point) {
    Line best = first;
    double left = t.lower();
    double right = t.upper();
    double value = side * formula.value(point);
    double slope = side * formula.lastSlope();
    for (int step = 0; step < SLOPE_STEPS; step++) {
      Line line = line(cover, t, side, slope);
      double contact = intercept.contact();
      best = line.at(point) > best.at(point) ? line : best;
      double missing = value - best.at(point);
      left = contact < point ? contact : left;
      right = contact > point ? contact : right;
      double next = chord(side, left, right);
      if (missing <= CONTACT_ACCURACY * Math.abs(value)
          || Math.abs(next - slope) <= SLOPE_ACCURACY * Math.abs(slope)) {
        break;
      }
      slope = next;
    }
    return best;
  }

  private Line line(List<Piece> cover, Interval t, int side, double slope) {
    if (!Double.isFinite(slope)) {
      return NO_LINE;
    }
    double height = intercept.over(cover, t.lower(), t.upper(), side, slope);
    return Double.isFinite(height) ? new Line(slope, height) : NO_LINE;
  }

  /** Returns the slope between two points, or towards infinity the slope of the asymptote. */
  private double chord(int side, double from, double to) {
    if (Double.isFinite(to - from)) {
      return side * (formula.value(to) - formula.value(from)) / (to - from);
    }
    Interval slopes = formula.jet(Interval.of(from, to)).slope().times(side);
    return Double.isFinite(from) ? slopes.lower() : slopes.upper();
  }

  /** Returns the point, moved inward if the tangent there is vertical, and evaluates it. */
  private double touchPoint(Interval t, double point) {
    if (Double.isFinite(formula.value(point) + formula.lastSlope())) {
      return point;
    }
    double moved = point + (Intervals.middle(t.lower(), t.upper()) - point) * INWARD_SHARE;
    formula.value(moved);
    return moved;
  }

  /** Returns a corner or a pole well inside an interval, or NaN if none is found. */
  public double breakpoint(Interval t) {
    double margin = END_MARGIN * (t.isBounded() ? t.width() : 1);
    Deque<Interval> suspects = new ArrayDeque<>();
    suspects.push(Interval.of(t.lower() + margin, t.upper() - margin));
    for (int step = 0; step < CORNER_STEPS && !suspects.isEmpty(); step++) {
      Interval suspect = suspects.pop();
      if (suspect.isEmpty() || formula.isSmooth(suspect)) {
        continue;
      }
      double middle = suspect.contains(0) ? 0 : Intervals.middle(suspect.lower(), suspect.upper());
      if (!formula.isSmooth(Interval.of(Math.nextDown(middle), Math.nextUp(middle)))) {
        return middle;
      }
      suspects.push(Interval.of(suspect.lower(), Math.nextDown(middle)));
      suspects.push(Interval.of(Math.nextUp(middle), suspect.upper()));
    }
    return Double.NaN;
  }
}
