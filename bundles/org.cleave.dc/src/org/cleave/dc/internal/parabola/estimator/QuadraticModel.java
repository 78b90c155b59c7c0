package org.cleave.dc.internal.parabola.estimator;

import java.util.Arrays;

/**
 * The function constant + linear·u + ½ uᵀ·hessian·u on the scaled box, while the operations add
 * their minorants to it. All is summed in plain floating point. The sizes of the terms are summed
 * too, and a share of that total covers the rounding.
 */
public final class QuadraticModel {
  /** Which minorant a convex curve gets. */
  public enum Mode {
    /** The highest on average, as for every other curve. */
    FITTED,
    /** Its tangent at the point that was evaluated last, with the least curvature on its range. */
    TANGENT,
    /** Its tangent where the relaxation puts its argument at the point of contact. */
    RELAXED,
    /**
     * Taylor's parabola at the point that was evaluated last, for a Newton step. The model then
     * proves nothing.
     */
    NEWTON
  }

  /** The most of a square's curvature that is traded against the error of its argument. */
  private static final double MOST_TRADED = 0.5;

  public final double[] linear;
  public final double[][] hessian;

  /** How much of the minorants' gaps a narrower range of each variable would mend. */
  public final double[] scores;

  /** The variables' widths against those at the root, with a mean of one. */
  public final double[] widths;

  /** The scaled point of contact of the mode {@code RELAXED}. */
  public final double[] contact;

  /** How far above its relaxed value each such tangent touches its curve. */
  public double rise;

  public double constant;
  public double size;
  private final int n;
  private Mode mode = Mode.FITTED;
  private int contacts;
  private double totalGap;
  private double convexGap;
  private boolean hasCurvedTerm;

  public QuadraticModel(int n) {
    this.n = n;
    linear = new double[n];
    hessian = new double[n][n];
    scores = new double[n];
    widths = new double[n];
    contact = new double[n];
  }

  void start(Mode newMode) {
    mode = newMode;
    contacts = 0;
    constant = 0;
    size = 0;
    totalGap = 0;
    convexGap = 0;
    hasCurvedTerm = false;
    Arrays.fill(linear, 0);
    Arrays.fill(scores, 0);
    for (double[] row : hessian) {
      Arrays.fill(row, 0);
    }
  }

  /** Copies the lower triangle of the Hessian, which the operations wrote, to the upper one. */
  void finish() {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        hessian[j][i] = hessian[i][j];
      }
    }
  }

  boolean touches() {
    return mode != Mode.FITTED;
  }

  boolean isProved() {
    return mode != Mode.NEWTON;
  }

  boolean isRelaxed() {
    return mode == Mode.RELAXED;
  }

  double[] useContact() {
    contacts++;
    return contact;
  }

  /** Returns how many tangents would change with the point of contact. */
  public int contacts() {
    return contacts;
  }

  public void add(double term) {
    constant += term;
    size += Math.abs(term);
  }

  /** Notes the size of a number that was rounded. */
  void charge(double termSize) {
    size += termSize;
  }

  /** Adds factor · w for a column w. */
  void addMultiple(double factor, Operation column) {
    add(factor * column.centre);
    column.addWeight(factor);
  }

  /** Adds a minorant of factor · parabola(w), for a positive factor. */
  void addParabola(double factor, Parabola parabola, Operation column) {
    constant += factor * parabola.at(column.centre);
    size += factor * parabola.sizeAround(column.centre, column.reach());
    double slope = parabola.slopeAt(column.centre);
    if (slope != 0) {
      column.addWeight(factor * slope);
    }
    if (parabola.curvature() != 0) {
      addSquare(factor * parabola.curvature(), column);
    }
  }

  /**
   * Adds a minorant of factor · (w − centre)². With w − centre = v + ε for the affine part v, and
   * any η &gt; 0, the cross term has |2vε| ≤ ηv² + ε²/η.
   */
  private void addSquare(double factor, Operation column) {
    double curvature = factor;
    double error = column.error;
    if (error > 0) {
      double share = Math.min(MOST_TRADED, 2 * error / column.radius);
      double lost = Math.abs(factor) * error * error / share;
      curvature -= share * Math.abs(factor);
      add(Math.min(0, factor) * error * error - lost);
      if (!column.isAffine()) {
        score(2 * lost, column);
      }
    }
    size += 2 * Math.abs(factor) * column.radius * column.radius;
    int[] support = column.support;
    double[] gradient = column.gradient;
    int first = support.length == 0 ? 0 : support[0];
    for (int i : support) {
      double[] row = hessian[i];
      double scaled = 2 * curvature * gradient[i];
      for (int j = first; j <= i; j++) {
        row[j] += scaled * gradient[j];
      }
    }
  }

  /** Adds factor times the product of the affine parts of two columns. */
  void addProduct(double factor, Operation a, Operation b) {
    size += Math.abs(factor) * a.radius * b.radius;
    for (int i : a.support) {
      double scaled = factor * a.gradient[i];
      for (int j : b.support) {
        hessian[Math.max(i, j)][Math.min(i, j)] += (i == j ? 2 : 1) * scaled * b.gradient[j];
      }
    }
  }

  /** Shares a minorant's gap among the variables, by how far each moves a column. */
  public void score(double gap, Operation column) {
    if (!(gap > 0)) {
      return;
    }
    totalGap += gap;
    double reach = column.radius + column.error;
    double byError = Double.isFinite(reach) && reach > 0 ? column.error / reach : 1;
    double perUnit = byError < 1 ? gap / reach : 0;
    double evenly = gap * byError / column.support.length;
    for (int j : column.support) {
      scores[j] += perUnit * Math.abs(column.gradient[j]) + evenly * widths[j];
    }
  }

  void noteConvexGap(double gap) {
    convexGap += gap;
  }

  void noteCurvedTerm() {
    hasCurvedTerm = true;
  }

  /** Returns the share of the gaps that lies under convex curves, which tangents would mend. */
  public double convexShare() {
    return totalGap > 0 ? convexGap / totalGap : 0;
  }

  /** Returns whether a Newton step would see more curvature than the tangents had. */
  public boolean hasCurvedTerm() {
    return hasCurvedTerm;
  }
}
