package org.cleave.numerics.internal.local;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;

/**
 * Solves for a Newton step in some of the variables by Cholesky's method, adding to the diagonal
 * until the matrix is positive definite. It works in place: the local method calls it thousands of
 * times on small matrices, and most retries fail at an early pivot.
 */
final class NewtonSystem {
  private static final double LEAST_DAMPING = 1e-12;
  private static final double MOST_DAMPING = 1e8;
  private static final double DAMPING_STEP = 10;
  private static final double DIAGONAL_SHARE = 1e-3;

  private final double[][] factor;
  private final Work work;
  private final double[] halfway;
  private final int[] free;
  private int size;
  private double damping;

  NewtonSystem(int variableCount, Work work) {
    this.work = work;
    factor = new double[variableCount][variableCount];
    halfway = new double[variableCount];
    free = new int[variableCount];
  }

  /** Writes the step, which is zero in the held variables, or returns false if there is none. */
  boolean solve(double[][] hessian, Iterate at, double[] step) {
    size = 0;
    for (int j = 0; j < step.length; j++) {
      if (!at.held[j]) {
        free[size++] = j;
      }
    }
    damping = Math.max(LEAST_DAMPING, damping / (DAMPING_STEP * DAMPING_STEP));
    while (!factorize(hessian, at.units, at.steepness())) {
      damping *= DAMPING_STEP;
      if (damping > MOST_DAMPING) {
        damping = 0;
        return false;
      }
    }
    substitute(at.gradient, step);
    return true;
  }

  private boolean factorize(double[][] hessian, double[] units, double scale) {
    for (int a = 0; a < size; a++) {
      work.add(a * (a / 2 + 4L));
      int j = free[a];
      double[] line = factor[a];
      double shift =
          damping * (Math.abs(hessian[j][j]) * DIAGONAL_SHARE + scale / (units[j] * units[j]));
      for (int b = 0; b <= a; b++) {
        double sum = hessian[j][free[b]];
        for (int c = 0; c < b; c++) {
          sum -= line[c] * factor[b][c];
        }
        line[b] = b < a ? sum / factor[b][b] : Math.sqrt(sum + shift / 2);
      }
      // Half of the shift is a margin, which keeps a barely positive pivot from a huge step.
      line[a] = Math.sqrt(line[a] * line[a] + shift / 2);
      if (!(line[a] > 0)) {
        return false;
      }
    }
    return true;
  }

  private void substitute(double[] gradient, double[] step) {
    Arrays.fill(step, 0);
    for (int a = 0; a < size; a++) {
      double sum = -gradient[free[a]];
      for (int b = 0; b < a; b++) {
        sum -= factor[a][b] * halfway[b];
      }
      halfway[a] = sum / factor[a][a];
    }
    for (int a = size - 1; a >= 0; a--) {
      double value = halfway[a] / factor[a][a];
      step[free[a]] = value;
      for (int b = 0; b < a; b++) {
        halfway[b] -= factor[a][b] * value;
      }
    }
  }
}
