package org.cleave.engine.internal.legacy.curve;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;

/**
 * Cuts the real line into pieces on which a formula is proved convex or concave, or is undefined,
 * and small ones in between. Pieces are refined only where, and only as finely as, queries ask; the
 * work is kept for later queries. Neighbours are joined when the curvature holds across the joint.
 */
final class Pieces {
  /** An unproved piece may be this share of the interval that is asked for. */
  private static final double RESOLUTION = 1.0 / 32;

  private static final int SPLITS_PER_QUERY = 400;
  private static final int MAX_PIECES = 20_000;

  /** Beyond this nothing is refined. */
  static final double FARTHEST = 1e30;

  /** In a very wide query, a piece is measured against this multiple of its distance from zero. */
  private static final double WIDE_SCALE = 8;

  /** An interval with the curvature that is proved on it, and its enclosures. */
  record Piece(double from, double to, Curvature curvature, Jet jet) {
    /** Returns the curvature of side · φ. */
    Curvature curvature(int side) {
      return side > 0 ? curvature : curvature.negated();
    }

    boolean isUndefined() {
      return jet.value().isEmpty();
    }
  }

  private final Formula formula;
  private final List<Piece> pieces = new ArrayList<>();

  Pieces(Formula formula) {
    this.formula = formula;
  }

  /** Returns the pieces that meet the inside of an interval, as a view that the next call voids. */
  List<Piece> covering(double lower, double upper) {
    if (pieces.isEmpty() || pieces.size() > MAX_PIECES) {
      pieces.clear();
      pieces.add(examine(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }
    int budget = SPLITS_PER_QUERY;
    for (boolean changed = true; changed && budget > 0; ) {
      changed = false;
      for (int i = indexAbove(lower); i < pieces.size() && pieces.get(i).from() < upper; i++) {
        double cut = cutPoint(pieces.get(i), lower, upper);
        if (!Double.isNaN(cut) && budget-- > 0) {
          i = split(i, cut);
          changed = true;
        }
      }
    }
    int first = indexAbove(lower);
    int end = first + 1;
    while (end < pieces.size() && pieces.get(end).from() < upper) {
      end++;
    }
    return pieces.subList(first, end);
  }

  /** Returns where to cut a piece that is too coarse for a query, or NaN. */
  private static double cutPoint(Piece piece, double lower, double upper) {
    if (piece.curvature() != Curvature.UNKNOWN || piece.isUndefined()) {
      return Double.NaN;
    }
    double from = Math.max(lower, piece.from());
    double to = Math.min(upper, piece.to());
    double near = Math.abs(Intervals.nearestToZero(from, to));
    double scale =
        Intervals.isVeryWide(lower, upper) ? WIDE_SCALE * Math.max(1, near) : upper - lower;
    if (piece.to() - piece.from() <= RESOLUTION * scale || near > FARTHEST) {
      return Double.NaN;
    }
    double cut = from > piece.from() ? from : to < piece.to() ? to : Intervals.middle(from, to);
    return cut > piece.from() && cut < piece.to() ? cut : Double.NaN;
  }

  /** Splits a piece, and returns the index of the piece that now holds its upper end. */
  private int split(int index, double cut) {
    Piece whole = pieces.get(index);
    pieces.set(index, examine(whole.from(), cut));
    pieces.add(index + 1, examine(cut, whole.to()));
    join(index + 1);
    return join(index - 1) ? index : index + 1;
  }

  private boolean join(int left) {
    if (left < 0 || left + 1 >= pieces.size()) {
      return false;
    }
    Piece a = pieces.get(left);
    Piece b = pieces.get(left + 1);
    Curvature both = a.curvature().plus(b.curvature());
    if (both == Curvature.UNKNOWN) {
      return false;
    }
    both =
        both.plus(formula.jet(Interval.of(Math.nextDown(a.to()), Math.nextUp(a.to()))).curvature());
    if (both == Curvature.UNKNOWN) {
      return false;
    }
    pieces.set(
        left, new Piece(a.from(), b.to(), both, Jet.rough(a.jet().value().hull(b.jet().value()))));
    pieces.remove(left + 1);
    return true;
  }

  private Piece examine(double from, double to) {
    Jet jet = formula.jet(Interval.of(from, to));
    return new Piece(from, to, jet.value().isEmpty() ? Curvature.UNKNOWN : jet.curvature(), jet);
  }

  /** Returns the first piece that ends above a point. */
  private int indexAbove(double point) {
    int low = 0;
    int high = pieces.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (pieces.get(middle).to() > point) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
