package org.cleave.dc.internal.secant.term;

import java.util.List;
import org.cleave.numerics.internal.lp.LinearProgram;

/**
 * The concave term cost·y − square·y² + Σ chain(y). Its convex envelope on an interval is the
 * secant (Falk and Soland 1969). The column's linear cost is part of it, so the secant's slope is
 * the cost.
 */
public final class ConcaveTerm implements AxisTerm {
  private static final double ROUNDING = 0x1p-50;

  /**
   * A tangent is taken this share of the interval inside it, as a slope can be infinite at an end.
   */
  private static final double INSIDE = 1e-7;

  /** A split lies this share of the way from the relaxed solution to the middle. */
  private static final double CENTRING = 0.5;

  private final int column;
  private final double cost;
  private final double square;
  private final Chain[] chains;

  public ConcaveTerm(int column, double cost, double square, List<Chain> chains) {
    this.column = column;
    this.cost = cost;
    this.square = square;
    this.chains = chains.toArray(new Chain[0]);
  }

  @Override
  public int column() {
    return column;
  }

  public double valueAt(double y) {
    double value = (cost - square * y) * y;
    for (Chain chain : chains) {
      value += chain.valueAt(y);
    }
    return value;
  }

  /** Returns a number that is not above the exact value less slope · y. */
  public double floorAt(double y, double slope) {
    double value = (cost - slope - square * y) * y;
    double size = (Math.abs(cost) + Math.abs(slope) + Math.abs(square * y)) * Math.abs(y);
    for (Chain chain : chains) {
      double floor = chain.floorAt(y);
      value += floor;
      size += Math.abs(floor) + Math.abs(value);
    }
    return value - ROUNDING * size;
  }

  @Override
  public double underestimate(LinearProgram program, double lower, double upper) {
    double slope = cost - square * (lower + upper);
    for (Chain chain : chains) {
      double rise = chain.valueAt(upper) - chain.valueAt(lower);
      slope += upper > lower && Double.isFinite(rise) ? rise / (upper - lower) : 0;
    }
    program.setBounds(column, lower, upper);
    program.setCost(column, slope);
    return Math.min(floorAt(lower, slope), floorAt(upper, slope));
  }

  @Override
  public void overestimate(LinearProgram program, double lower, double upper, double value) {
    double slope = cost - 2 * square * value;
    double margin = INSIDE * (upper - lower);
    for (Chain chain : chains) {
      double tangent = chain.slopeAt(Math.max(lower + margin, Math.min(upper - margin, value)));
      slope += Double.isFinite(tangent) ? tangent : 0;
    }
    program.setBounds(column, lower, upper);
    program.setCost(column, slope);
  }

  @Override
  public double excessAt(LinearProgram program, double[] point) {
    return valueAt(point[column]) - program.cost(column) * point[column];
  }

  @Override
  public double midpointGap(double lower, double upper) {
    return valueAt((lower + upper) / 2) - (valueAt(lower) + valueAt(upper)) / 2;
  }

  @Override
  public double splitPoint(double lower, double upper, double value) {
    double point = value + CENTRING * ((lower + upper) / 2 - value);
    return point > lower && point < upper ? point : Double.NaN;
  }
}
