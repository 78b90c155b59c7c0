package org.cleave.dc.internal.secant.split;

import java.util.Arrays;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * Shares out the curvature that a definite block can spare, as a diagonal d that leaves it
 * definite.
 *
 * <p>A concave kink whose slope falls by w, with curvature d added, lies within w²/8d of its convex
 * envelope. So this minimizes Σ w²/d, by coordinate steps on a log-determinant barrier (as Dong
 * 2016 does for diagonal perturbations). It proves nothing. A sweep costs O(n³).
 */
public final class SpareCurvature {
  private static final int SWEEPS = 60;
  private static final double FIRST_BARRIER = 4;
  private static final double BARRIER_FALL = 0.88;

  private final double[][] inverse;
  private final double[] shares;
  private final double[] line;

  private SpareCurvature(double[][] inverse) {
    this.inverse = inverse;
    shares = new double[inverse.length];
    line = new double[inverse.length];
  }

  /** Returns the diagonal, which is zero where the fall is, and all zero if nothing is spare. */
  public static double[] of(double[][] matrix, double[] falls, Work work) {
    int order = falls.length;
    double[][] factor = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    if (!Cholesky.factor(factor, order, work)) {
      return new double[order];
    }
    double[][] inverse = new double[order][order];
    for (int i = 0; i < order; i++) {
      inverse[i][i] = 1;
      Cholesky.solve(factor, inverse[i], order);
    }
    return new SpareCurvature(inverse).share(falls, work);
  }

  static double[] of(Block block, double[] falls, Work work) {
    double[][] matrix = new double[falls.length][falls.length];
    for (int i = 0; i < falls.length; i++) {
      for (int j = i; j < falls.length; j++) {
        matrix[i][j] = block.total(i, j);
      }
    }
    return of(matrix, falls, work);
  }

  private double[] share(double[] falls, Work work) {
    int takers = 0;
    for (int k = 0; k < shares.length; k++) {
      if (falls[k] > 0) {
        takers++;
        raise(k, 1 / (2 * shares.length * inverse[k][k]));
      }
    }
    double barrier = FIRST_BARRIER;
    for (int sweep = 0; sweep < SWEEPS; sweep++, barrier *= BARRIER_FALL) {
      work.step();
      double gap = 0;
      for (int k = 0; k < shares.length; k++) {
        gap += falls[k] > 0 ? falls[k] * falls[k] / shares[k] : 0;
      }
      for (int k = 0; k < shares.length; k++) {
        if (falls[k] > 0) {
          double limit = shares[k] + 1 / inverse[k][k];
          double pull = barrier * gap / takers / (falls[k] * falls[k]);
          raise(k, 2 * limit / (1 + Math.sqrt(1 + 4 * pull * limit)) - shares[k]);
        }
      }
    }
    Vectors.scale(shares, 1 - DcTolerances.RESERVE, shares.length);
    return shares;
  }

  private void raise(int k, double step) {
    shares[k] += step;
    System.arraycopy(inverse[k], 0, line, 0, line.length);
    double weight = step / (1 - step * line[k]);
    for (int i = 0; i < line.length; i++) {
      Vectors.add(inverse[i], weight * line[i], line, line.length);
    }
  }
}
