package org.cleave.numerics.internal.lp;

import java.util.Arrays;

/**
 * The function constant + slope·x + ½ Σ curvature·(x − centre)², gathered term by term. It keeps
 * the sizes of the terms, from which {@link SafeBound} knows how much rounding to allow for.
 */
public final class Paraboloid {
  final double[] slope;
  final double[] slopeSize;
  final double[] centre;
  final double[] curvature;
  double constant;
  double constantSize;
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
  }

  /** Adds weight · a·x. */
  public void addSlopes(Row row, double weight) {
    slopeSum.add(row, weight);
    terms++;
  }

  /** Adds the program's costs. */
  public void addCosts(LinearProgram program) {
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
      constantSize += slopeSize[j] * Math.abs(centre[j]);
    }
    terms += slope.length;
  }

  /** Brings the slopes up to date. */
  void complete() {
    slopeSum.flush();
  }

  /** Returns how many roundings a coefficient may have gone through. */
  int roundings() {
    return terms + 4;
  }
}
