package org.cleave.dc.internal.secant.term;

import java.util.List;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.LinearProgram;

/**
 * A piecewise linear term, plus stiffness · y² extracted from the convex part.
 *
 * <p>The loan makes the convex envelope far tighter than a secant; for a capped penalty it is the
 * perspective bound (Frangioni and Gentile 2006). On each kink the envelope is a bridge over the
 * kink, between two arcs: a line plus stiffness · (distance from the bridge)². So y is a sum of
 * pieces, for each kink a straight one on the bridge and a bent one off it, and a new interval
 * changes only their costs and bounds. A split at a kink makes that kink exact.
 */
public final class KinkedTerm implements AxisTerm {
  private static final double ROUNDING = 0x1p-48;

  private final int column;
  private final List<ConcaveKink> kinks;
  private final double stiffness;
  private final int firstPiece;

  /**
   * Takes the first of the columns that sum to y. Each kink has two in turn, and the second of them
   * has the curvature 2 · stiffness.
   */
  public KinkedTerm(int column, List<ConcaveKink> kinks, double stiffness, int firstPiece) {
    this.column = column;
    this.kinks = kinks;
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
    for (int c = 0; c < kinks.size(); c++) {
      ConcaveKink kink = kinks.get(c);
      constant += envelop(program, firstPiece + 2 * c, kink, kink.clamp(lower), kink.clamp(upper));
    }
    return constant;
  }

  private double envelop(
      LinearProgram program, int straight, ConcaveKink kink, double lower, double upper) {
    double breakpoint = kink.breakpoint();
    double start = lower;
    double end = stiffness > 0 ? lower : upper;
    double slope =
        (breakpoint <= lower ? kink.rightSlope() : kink.leftSlope()) + 2 * stiffness * lower;
    if (lower < breakpoint && breakpoint < upper) {
      double span = kink.fall() / stiffness;
      double fromLower = lower + Math.sqrt(span * (breakpoint - lower));
      double fromUpper = upper - Math.sqrt(span * (upper - breakpoint));
      start = Math.max(lower, breakpoint + span / 4 > upper ? fromUpper : breakpoint - span / 4);
      end = Math.min(upper, start > lower ? breakpoint + span / 4 : fromLower);
      double share = end > start ? (breakpoint - start) / (end - start) : 0;
      slope = kink.rightSlope() + share * kink.fall() + stiffness * (start + end);
    }
    program.setBounds(straight, start, end);
    program.setBounds(straight + 1, Rounding.addDown(lower, -start), Rounding.addUp(upper, -end));
    program.setCost(straight, slope);
    program.setCost(straight + 1, slope);
    // Off the bridge the term and its estimator differ by a line, and on it they touch at the ends.
    double below = Math.min(floorAt(kink, lower, start, slope), floorAt(kink, start, start, slope));
    double above = Math.min(floorAt(kink, upper, end, slope), floorAt(kink, end, end, slope));
    return Math.min(below, above);
  }

  private double floorAt(ConcaveKink kink, double y, double onBridge, double slope) {
    double rate = Math.abs(slope) + kink.fall() + 2 * stiffness * Math.abs(onBridge);
    double size = rate * (Math.abs(y) + Math.abs(onBridge) + Math.abs(kink.breakpoint()));
    return kink.valueAt(y)
        + stiffness * onBridge * (2 * y - onBridge)
        - slope * y
        - ROUNDING * size;
  }

  /** Between two concave kinks the term is convex, so there it is its own estimator. */
  @Override
  public void overestimate(LinearProgram program, double lower, double upper, double value) {
    double from = lower;
    double to = upper;
    for (ConcaveKink kink : kinks) {
      from = kink.breakpoint() <= value ? Math.max(from, kink.breakpoint()) : from;
      to = kink.breakpoint() > value ? Math.min(to, kink.breakpoint()) : to;
    }
    underestimate(program, from, to);
  }

  @Override
  public double excessAt(LinearProgram program, double[] point) {
    double y = point[column];
    double excess = stiffness * y * y;
    for (int c = 0; c < kinks.size(); c++) {
      int straight = firstPiece + 2 * c;
      double bent = point[straight + 1];
      excess += kinks.get(c).valueAt(kinks.get(c).clamp(y));
      excess -= program.cost(straight) * (point[straight] + bent) + stiffness * bent * bent;
    }
    return excess;
  }

  @Override
  public double splitPoint(double lower, double upper, double value) {
    double nearest = Double.NaN;
    for (ConcaveKink kink : kinks) {
      double breakpoint = kink.breakpoint();
      if (lower < breakpoint
          && breakpoint < upper
          && !(Math.abs(nearest - value) < Math.abs(breakpoint - value))) {
        nearest = breakpoint;
      }
    }
    return nearest;
  }
}
