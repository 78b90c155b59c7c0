package org.cleave.numerics.internal.dense;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;

/** The factorization A = RᵀR in place, on the upper triangle of a matrix, in n³/3 operations. */
public final class Cholesky {
  private Cholesky() {}

  /** Replaces the upper triangle by R. Returns false, part way, if a pivot is not positive. */
  public static boolean factor(double[][] matrix, int order) {
    return factor(matrix, order, () -> {});
  }

  /** The same, counting its work. */
  public static boolean factor(double[][] matrix, int order, Work work) {
    for (int k = 0; k < order; k++) {
      work.add((long) (order - k) * (order - k) / 2);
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

  /** Replaces b by the solution of RᵀRx = b. */
  public static void solve(double[][] factor, double[] b, int order) {
    solveLower(factor, b, order);
    for (int k = order - 1; k >= 0; k--) {
      double side = b[k];
      b[k] = 0;
      b[k] = (side - Vectors.dot(factor[k], b, order)) / factor[k][k];
    }
  }
}
