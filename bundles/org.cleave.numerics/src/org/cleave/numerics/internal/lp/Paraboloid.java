package org.cleave.numerics.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The function constant + slope·x + ½ Σ curvature·(x − centre)², gathered term by term. It keeps
 * the sizes of the terms, from which {@link SafeBound} knows how much rounding to allow for.
 */
public final class Paraboloid {
  /** A row that the slopes hold with a weight. */
  record Part(Row row, double weight) {}

  /** The linear rows among the slopes. */
  final List<Part> parts = new ArrayList<>();

  final double[] slope;
  final double[] slopeSize;
  final double[] centre;
  final double[] curvature;
  double constant;
  double constantSize;
  boolean hasCosts;

  /** The columns whose slopes come from a Hessian. */
  private final BitSet hasHessian = new BitSet();

  private final RowSum slopeSum;
  private int terms;

  public Paraboloid(int columnCount) {
    slope = new double[columnCount];
    slopeSize = new double[columnCount];
    centre = new double[columnCount];
    curvature = new double[columnCount];
    slopeSum = new RowSum(slope, slopeSize);
  }

  /** Starts again from zero, around a point. */
  public void reset(double[] point) {
    complete();
    System.arraycopy(point, 0, centre, 0, centre.length);
    Arrays.fill(slope, 0);
    Arrays.fill(slopeSize, 0);
    Arrays.fill(curvature, 0);
    constant = 0;
    constantSize = 0;
    terms = 0;
    slopeSum.restartCount();
    hasCosts = false;
    parts.clear();
    hasHessian.clear();
  }

  /** Adds weight · a·x. */
  public void addSlopes(Row row, double weight) {
    slopeSum.add(row, weight);
  }

  /** Adds weight · (a·x − upper side), the linear part of a row. */
  public void addLinearPart(Row row, double weight) {
    addSlopes(row, weight);
    addConstant(-weight * row.upper(), Math.abs(weight * row.upper()));
    parts.add(new Part(row, weight));
  }

  /** Returns whether a column's slope is its cost plus its entries in the linear parts. */
  boolean isStraight(int column) {
    return !hasHessian.get(column) && !(curvature[column] > 0);
  }

  /** Adds the program's costs. */
  public void addCosts(LinearProgram program) {
    hasCosts = true;
    for (int j = 0; j < slope.length; j++) {
      slope[j] += program.cost[j];
      slopeSize[j] += Math.abs(program.cost[j]);
    }
    terms++;
  }

  /** Adds a number that was summed from terms of some total size. */
  public void addConstant(double value, double size) {
    constant += value;
    constantSize += size;
    terms++;
  }

  /** Adds curvature to a column. It must not be negative. */
  public void addCurvature(int column, double value) {
    curvature[column] += value;
  }

  /** Lowers the constant by half of what the slopes so far amount to at the centre. */
  public void subtractHalfOfRise() {
    complete();
    for (int j = 0; j < slope.length; j++) {
      constant -= slope[j] * centre[j] / 2;
      hasHessian.set(j, slopeSize[j] > 0);
      constantSize += slopeSize[j] * Math.abs(centre[j]) + Math.abs(constant);
    }
    terms++;
  }

  /** Brings the slopes up to date. */
  void complete() {
    slopeSum.flush();
  }

  /** Returns how many roundings a coefficient may have gone through. */
  int roundings() {
    return slopeSum.mostTerms() + terms + 4;
  }
}
