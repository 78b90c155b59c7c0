package org.cleave.dc.internal.parabola.estimator;

import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.reform.internal.curve.Curve;
import org.cleave.reform.internal.curve.Formula;
import org.cleave.reform.internal.curve.Jet;

/**
 * A proved minorant of a function on one cell: the parabola (1 − τ)·left + τ·right − depth·τ·(1 −
 * τ), as τ runs from 0 to 1. The ends are +∞ where the function is undefined on the whole cell, and
 * −∞ where nothing is proved.
 *
 * @param sample the function's value at the middle, which proves nothing
 * @param convex whether the function is convex inside the cell
 */
record Arc(double left, double right, double depth, double sample, boolean convex) {
  /** Bounds side · φ. An upper bound of its second derivative limits the dip under the chord. */
  static Arc under(Curve curve, int side, double from, double to) {
    Formula formula = curve.formula();
    Interval cell = Interval.of(from, to);
    Jet jet = formula.jet(cell);
    if (jet.value().isEmpty()) {
      return level(Double.POSITIVE_INFINITY, 0, false);
    }
    Interval bend = jet.bend().times(side);
    boolean convex = bend.lower() >= 0;
    double middle = from / 2 + to / 2;
    double sample = side * formula.value(middle);
    Arc level = level(jet.value().times(side).lower(), sample, convex);
    if (jet.value().width() == 0) {
      return level;
    }
    double depth = Interval.of(to).plus(-from).squared().times(bend).upper() / 2;
    double left = formula.at(from).times(side).lower();
    double right = formula.at(to).times(side).lower();
    if (Double.isFinite(left + right + depth)) {
      return level.orHigher(new Arc(left, right, depth, sample, convex));
    }
    Curve.Line line = curve.support(side, cell, middle);
    return level.orHigher(new Arc(floor(line, from), floor(line, to), 0, sample, convex));
  }

  private static Arc level(double height, double sample, boolean convex) {
    return new Arc(height, height, 0, sample, convex);
  }

  private static double floor(Curve.Line line, double t) {
    return Rounding.addDown(Rounding.multiplyDown(line.slope(), t), line.intercept());
  }

  private Arc orHigher(Arc other) {
    return other.left + other.right - other.depth / 3 > left + right - depth / 3 ? other : this;
  }

  /** Any height is right where the curve has no value; the highest of the others does no harm. */
  static void fillUndefined(Arc[] arcs) {
    double top = Double.NEGATIVE_INFINITY;
    for (Arc arc : arcs) {
      top = Double.isFinite(arc.left()) ? Math.max(top, Math.max(arc.left(), arc.right())) : top;
    }
    for (int k = 0; k < arcs.length && Double.isFinite(top); k++) {
      if (arcs[k].left() == Double.POSITIVE_INFINITY) {
        arcs[k] = new Arc(top, top, 0, top, false);
      }
    }
  }

  /** Returns how far the function lies above the middle of the arc. */
  double shortfall() {
    double above = sample - (left + right) / 2 + depth / 4;
    return above > 0 && Double.isFinite(above) ? above : 0;
  }

  double size() {
    return Math.abs(left) + Math.abs(right) + Math.abs(depth);
  }

  /** Returns the least value of an arc, up to the rounding of a few operations. */
  static double least(double left, double right, double depth) {
    double fall = left - right + depth;
    if (fall > 0 && fall < 2 * depth) {
      return left - fall * (fall / (4 * depth));
    }
    return Math.min(left, right);
  }
}
