package org.cleave.engine.internal.legacy.algebra;

import java.util.Arrays;

/** The factorization A = RᵀR in place, on the upper triangle of a matrix, in n³/3 operations. */
public final class Cholesky {
  private Cholesky() {}

  /** The same, with an interrupt that runs at every pivot and may throw. */
  public static boolean factor(double[][] matrix, int order, Runnable interrupt) {
    for (int k = 0; k < order; k++) {
      interrupt.run();
      double[] pivotRow = matrix[k];
      if (!(pivotRow[k] > 0)) {
        return false;
      }
      double root = Math.sqrt(pivotRow[k]);
      Arrays.fill(pivotRow, 0, k, 0);
      pivotRow[k] = root;
      for (int j = k + 1; j < order; j++) {
        pivotRow[j] /= root;
      }
      for (int i = k + 1; i < order; i++) {
        // The whole row, so that the one vectorized kernel serves; its left part is never read.
        Vectors.add(matrix[i], -pivotRow[i], pivotRow, order);
      }
    }
    return true;
  }

  /** Replaces b by the solution of Rᵀx = b. */
  public static void solveLower(double[][] factor, double[] b, int order) {
    for (int k = 0; k < order; k++) {
      double x = b[k] / factor[k][k];
      if (x != 0) {
        Vectors.add(b, -x, factor[k], order);
      }
      b[k] = x;
    }
  }
}
