package org.cleave.numerics.internal.sparse;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;

/**
 * Proves how much curvature a sparse symmetric matrix H has, by factoring it with a shifted
 * diagonal (Rump 2006). If all pivots of H − S are positive, then H − S is semidefinite but for the
 * factorization's rounding, which is bounded row by row and taken off S.
 */
public final class SparseConvexity {
  private final int order;
  private final double[] roots;

  /** The diagonal's shifts, and then H's own entries, all scaled by the roots. */
  private final Triplets scaled = new Triplets();

  private final SparseLdl factors;

  /**
   * Takes H, whose entries may each be off by two roundings, and a positive size for each diagonal
   * entry. Shifts are relative to these sizes.
   */
  public SparseConvexity(Triplets matrix, double[] sizes, Work work) {
    order = sizes.length;
    roots = new double[order];
    for (int v = 0; v < order; v++) {
      roots[v] = Math.scalb(1.0, Math.getExponent(Math.sqrt(sizes[v])));
      scaled.add(v, v, 0);
    }
    for (int t = 0; t < matrix.size(); t++) {
      int a = matrix.rows[t];
      int b = matrix.columns[t];
      scaled.add(a, b, matrix.values[t] / roots[a] / roots[b]);
    }
    factors = new SparseLdl(order, scaled, work);
  }

  /** Returns about how many multiplications each test takes. */
  public double work() {
    return factors.work();
  }

  /** Returns whether H, plus a diagonal, seems to have at least some relative curvature. */
  public boolean hasCurvature(double[] added, double least) {
    Arrays.setAll(
        scaled.values, t -> t < order ? added[t] / roots[t] / roots[t] - least : scaled.values[t]);
    return factors.factor(scaled.values) && factors.negativeCount() == 0;
  }

  /**
   * Returns margins m with zᵀHz ≥ Σ m·z² for all z, each a little under a relative curvature, or
   * nothing if H does not have that curvature.
   */
  public double[] margins(double least) {
    if (!hasCurvature(new double[order], least)) {
      return new double[0];
    }
    double[] sums = new double[order];
    int[] counts = new int[order];
    for (int t = 0; t < scaled.size(); t++) {
      sums[scaled.rows[t]] += Math.abs(scaled.values[t]);
      sums[scaled.columns[t]] += Math.abs(scaled.values[t]);
      counts[scaled.rows[t]]++;
      counts[scaled.columns[t]]++;
    }
    double[] margins = factors.errorBounds();
    for (int v = 0; v < order; v++) {
      double summing = (counts[v] + 2) * Math.ulp(1.0) * sums[v];
      margins[v] = Math.nextDown(least - margins[v] - summing) * roots[v] * roots[v];
    }
    return margins;
  }

  /**
   * After {@link #margins} has succeeded, adds some forms as lines and returns their weights. Their
   * weighted squares can be added to the margins' side of that inequality.
   */
  public double[] squares(SparseMatrix forms) {
    return factors.copyFactors(roots, forms);
  }

  /** After a failed test, returns the index that moves most along a direction that failed it. */
  public int mostConcave() {
    double[] direction = factors.negativeDirection();
    int largest = 0;
    for (int v = 1; v < order; v++) {
      largest = Math.abs(direction[v]) > Math.abs(direction[largest]) ? v : largest;
    }
    return largest;
  }
}
