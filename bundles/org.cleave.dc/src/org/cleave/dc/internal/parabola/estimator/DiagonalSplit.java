package org.cleave.dc.internal.parabola.estimator;

import java.util.Arrays;
import org.cleave.numerics.internal.dense.Cholesky;

/**
 * Splits a symmetric matrix H into a diagonal D and a positive definite rest. The diagonal joins
 * the functions of single variables, where a positive entry lifts the envelope (the perspective
 * bound of Frangioni and Gentile, 2006) and a negative one lowers it (as in αBB).
 *
 * <p>It maximizes Σ D by coordinate steps on a falling logarithmic barrier (Dong, 2016). An entry
 * gains little beyond what makes its function convex. A sweep costs n³, and a Cholesky
 * factorization proves the result.
 */
public final class DiagonalSplit {
  private static final int SWEEPS = 6;
  private static final double BARRIER_FALL = 0.4;

  /** The weight that is left beyond convexity, where curvature still helps to narrow the range. */
  private static final double SPARE_WEIGHT = 0.05;

  /** The share of a row's size that lets a singular matrix pass as definite. */
  private static final double MARGIN = 1e-11;

  private final int[] members;
  private final double[][] block;
  private final double[][] factor;
  private final double[][] inverse;
  private final double[] column;
  private final double[] start;
  private final double[] entries;
  private final double[] limits;

  /** The order of the block of rows that have an entry off the diagonal. */
  private int n;

  public DiagonalSplit(int order) {
    members = new int[order];
    block = new double[order][order];
    factor = new double[order][order];
    inverse = new double[order][order];
    column = new double[order];
    start = new double[order];
    entries = new double[order];
    limits = new double[order];
  }

  /** Writes D, given the entries that suffice. Returns false if the matrix has no finite split. */
  public boolean split(double[][] h, double[] enough, double[] diagonal) {
    n = 0;
    for (int j = 0; j < h.length; j++) {
      diagonal[j] = h[j][j];
      if (!isAlone(h, j)) {
        limits[n] = enough[j];
        members[n++] = j;
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        block[i][j] = h[members[i]][members[j]];
      }
    }
    if (!findStart()) {
      return false;
    }
    System.arraycopy(start, 0, entries, 0, n);
    invert();
    ascend(limits, entries);
    double[] proved = isDefinite(entries) ? entries : start;
    for (int i = 0; i < n; i++) {
      diagonal[members[i]] = proved[i];
    }
    return true;
  }

  /** Starts just under zero if the block is semidefinite, and else from Gershgorin's discs. */
  private boolean findStart() {
    double total = 0;
    for (int j = 0; j < n; j++) {
      column[j] = 0;
      for (int i = 0; i < n; i++) {
        column[j] += Math.abs(block[j][i]);
      }
      total += column[j];
    }
    for (int j = 0; j < n; j++) {
      start[j] = -MARGIN * (column[j] + MARGIN * total);
    }
    if (isDefinite(start)) {
      return true;
    }
    for (int j = 0; j < n; j++) {
      start[j] += block[j][j] - (column[j] - Math.abs(block[j][j])) * (1 + BARRIER_FALL);
    }
    return isDefinite(start);
  }

  private static boolean isAlone(double[][] h, int j) {
    for (int i = 0; i < h.length; i++) {
      if (i != j && h[j][i] != 0) {
        return false;
      }
    }
    return true;
  }

  private boolean isDefinite(double[] d) {
    for (int j = 0; j < n; j++) {
      System.arraycopy(block[j], 0, factor[j], 0, n);
      factor[j][j] -= d[j];
    }
    return Cholesky.factor(factor, n);
  }

  private void invert() {
    for (int j = 0; j < n; j++) {
      Arrays.fill(inverse[j], 0);
      inverse[j][j] = 1;
      Cholesky.solve(factor, inverse[j], n);
    }
  }

  private void ascend(double[] enough, double[] d) {
    double barrier = 0;
    for (int j = 0; j < n; j++) {
      barrier += (d[j] < enough[j] ? 1 : SPARE_WEIGHT) / inverse[j][j] / n;
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      barrier *= BARRIER_FALL;
      for (int j = 0; j < n; j++) {
        double limit = d[j] + 1 / inverse[j][j];
        double spare = limit - barrier / SPARE_WEIGHT;
        double next = Math.max(spare, Math.min(enough[j], limit - barrier));
        move(j, next - d[j], limit - next);
        d[j] = next;
      }
    }
  }

  /** Updates the inverse for a rise of one entry of D, which leaves a pivot (Sherman–Morrison). */
  private void move(int j, double rise, double pivot) {
    if (rise == 0) {
      return;
    }
    System.arraycopy(inverse[j], 0, column, 0, n);
    double scale = rise / (pivot * column[j]);
    for (int i = 0; i < n; i++) {
      double[] row = inverse[i];
      double multiple = scale * column[i];
      for (int k = 0; k < n; k++) {
        row[k] += multiple * column[k];
      }
    }
  }
}
