package org.cleave.dc.internal.secant.perspective;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * A positive definite matrix over the prices, built as a sum of squares, and its Newton systems.
 */
final class PriceMatrix {
  /** Each diagonal entry grows by this share, as the rows may depend on each other. */
  private static final double RIDGE = 1e-11;

  private final Work work;
  private final int order;
  private final double[][] lower;
  private final double[][] factor;

  PriceMatrix(int order, Work work) {
    this.order = order;
    this.work = work;
    lower = new double[order][order];
    factor = new double[order][order];
  }

  void setDiagonal(double[] diagonal) {
    for (int i = 0; i < order; i++) {
      Arrays.fill(lower[i], 0, i, 0);
      lower[i][i] = diagonal[i];
    }
  }

  void addSquare(double weight, double[] vector) {
    long operations = order;
    for (int i = 0; i < order; i++) {
      if (vector[i] != 0) {
        Vectors.add(lower[i], weight * vector[i], vector, i + 1);
        operations += i / 2;
      }
    }
    work.add(operations);
  }

  /**
   * Solves in place, with zero for the prices that are held. Returns false if rounding prevents it.
   */
  boolean solve(double[] side, boolean[] held) {
    for (int i = 0; i < order; i++) {
      for (int k = 0; k < i; k++) {
        factor[k][i] = held[i] || held[k] ? 0 : lower[i][k];
      }
      factor[i][i] = held[i] ? 1 : lower[i][i] * (1 + RIDGE);
      side[i] = held[i] ? 0 : side[i];
    }
    if (!Cholesky.factor(factor, order, work)) {
      return false;
    }
    Cholesky.solve(factor, side, order);
    return true;
  }
}
