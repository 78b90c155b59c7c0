package org.cleave.dc.internal.secant.term;

import java.util.List;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.LinearProgram;

/**
 * A piecewise linear term, plus stiffness · y² that the convex part has lent it.
 *
 * <p>The loan makes the convex envelope far tighter than a secant; for a capped penalty it is the
 * perspective bound (Frangioni and Gentile 2006). On each crease the envelope is a bridge over the
 * kink, between two arcs: a line plus stiffness · (distance from the bridge)². So y is a sum of
 * pieces, for each crease a straight one on the bridge and a bent one off it, and a new interval
 * changes only their costs and bounds. A split at a kink makes that crease exact.
 */
public final class KinkedTerm implements Term {
  private static final double ROUNDING = 0x1p-48;

  private final int column;
  private final List<Crease> creases;
  private final double stiffness;
  private final int firstPiece;

  /**
   * Takes the first of the columns that sum to y. Each crease has two in turn, and the second of
   * them has the curvature 2 · stiffness.
   */
  public KinkedTerm(int column, List<Crease> creases, double stiffness, int firstPiece) {
    this.column = column;
    this.creases = creases;
    this.stiffness = stiffness;
    this.firstPiece = firstPiece;
  }

  @Override
  public int column() {
    return column;
  }

  @Override
  public double underestimate(LinearProgram program, double lower, double upper) {
    program.setBounds(column, lower, upper);
    double constant = 0;
    for (int c = 0; c < creases.size(); c++) {
      Crease crease = creases.get(c);
      constant +=
          envelop(program, firstPiece + 2 * c, crease, crease.clamp(lower), crease.clamp(upper));
    }
    return constant;
  }

  private double envelop(
      LinearProgram program, int straight, Crease crease, double lower, double upper) {
    double kink = crease.kink();
    double start = lower;
    double end = stiffness > 0 ? lower : upper;
    double slope =
        (kink <= lower ? crease.rightSlope() : crease.leftSlope()) + 2 * stiffness * lower;
    if (lower < kink && kink < upper) {
      double span = crease.fall() / stiffness;
      double fromLower = lower + Math.sqrt(span * (kink - lower));
      double fromUpper = upper - Math.sqrt(span * (upper - kink));
      start = Math.max(lower, kink + span / 4 > upper ? fromUpper : kink - span / 4);
      end = Math.min(upper, start > lower ? kink + span / 4 : fromLower);
      double share = end > start ? (kink - start) / (end - start) : 0;
      slope = crease.rightSlope() + share * crease.fall() + stiffness * (start + end);
    }
    program.setBounds(straight, start, end);
    program.setBounds(straight + 1, Rounding.addDown(lower, -start), Rounding.addUp(upper, -end));
    program.setCost(straight, slope);
    program.setCost(straight + 1, slope);
    // Off the bridge the term and its estimator differ by a line, and on it they touch at the ends.
    double below =
        Math.min(floorAt(crease, lower, start, slope), floorAt(crease, start, start, slope));
    double above = Math.min(floorAt(crease, upper, end, slope), floorAt(crease, end, end, slope));
    return Math.min(below, above);
  }

  private double floorAt(Crease crease, double y, double onBridge, double slope) {
    double rate = Math.abs(slope) + crease.fall() + 2 * stiffness * Math.abs(onBridge);
    double size = rate * (Math.abs(y) + Math.abs(onBridge) + Math.abs(crease.kink()));
    return crease.valueAt(y)
        + stiffness * onBridge * (2 * y - onBridge)
        - slope * y
        - ROUNDING * size;
  }

  /** Between two concave kinks the term is convex, so there it is its own estimator. */
  @Override
  public void overestimate(LinearProgram program, double lower, double upper, double value) {
    double from = lower;
    double to = upper;
    for (Crease crease : creases) {
      from = crease.kink() <= value ? Math.max(from, crease.kink()) : from;
      to = crease.kink() > value ? Math.min(to, crease.kink()) : to;
    }
    underestimate(program, from, to);
  }

  @Override
  public double excessAt(LinearProgram program, double[] point) {
    double y = point[column];
    double excess = stiffness * y * y;
    for (int c = 0; c < creases.size(); c++) {
      int straight = firstPiece + 2 * c;
      double bent = point[straight + 1];
      excess += creases.get(c).valueAt(creases.get(c).clamp(y));
      excess -= program.cost(straight) * (point[straight] + bent) + stiffness * bent * bent;
    }
    return excess;
  }

  @Override
  public double splitPoint(double lower, double upper, double value) {
    double nearest = Double.NaN;
    for (Crease crease : creases) {
      double kink = crease.kink();
      if (lower < kink && kink < upper && !(Math.abs(nearest - value) < Math.abs(kink - value))) {
        nearest = kink;
      }
    }
    return nearest;
  }
}
