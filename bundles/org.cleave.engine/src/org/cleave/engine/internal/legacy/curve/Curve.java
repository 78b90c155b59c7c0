package org.cleave.engine.internal.legacy.curve;

import java.util.List;
import org.cleave.engine.internal.legacy.curve.Pieces.Piece;
import org.cleave.model.Interval;

/**
 * A function of one variable, bounded as a whole.
 *
 * <p>The line that supports its convex envelope at a point is a tangent, a chord, or a line that
 * touches it on both sides of the point. Slopes are found in plain floating point; every intercept
 * is then proved by {@link Intercept}, so a poor slope costs only strength. Inside one convex or
 * concave piece a line costs a few evaluations, and otherwise some dozens for each piece.
 */
public final class Curve {

  private static final int MAX_PIECES_SCANNED = 300;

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
}
