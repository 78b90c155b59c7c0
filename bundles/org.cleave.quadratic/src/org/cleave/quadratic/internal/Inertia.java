package org.cleave.quadratic.internal;

import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Eigenvalues;
import org.cleave.numerics.internal.dense.Tridiagonal;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.QuadraticTolerances;

/** Measures how nonconvex an objective is, for the choice of method. No proof rests on it. */
final class Inertia {
  private static final int SCALING_PASSES = 4;

  private Inertia() {}

  static boolean isSeparable(DenseProgram program) {
    for (int j = 0; j < program.variableCount(); j++) {
      if (Vectors.size(program.form()[j], j) > 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Counts the negative eigenvalues, after a scaling that keeps their signs and evens out units.
   */
  static int concaveDirections(DenseProgram program, Work work) {
    int n = program.variableCount();
    double[][] negated = new double[n][n];
    for (int j = 0; j < n; j++) {
      Vectors.add(negated[j], -1, program.form()[j], n);
    }
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
      equilibrate(negated);
    }
    Tridiagonal tridiagonal = new Tridiagonal(n);
    tridiagonal.reduce(negated, work);
    return new Eigenvalues(tridiagonal).countAbove(QuadraticTolerances.FLAT);
  }

  /** One pass of Ruiz's scaling, towards rows of size 1. */
  private static void equilibrate(double[][] matrix) {
    double[] factors = new double[matrix.length];
    for (int j = 0; j < factors.length; j++) {
      double size = Vectors.size(matrix[j], factors.length);
      factors[j] = size > 0 ? 1 / Math.sqrt(size) : 1;
    }
    for (int j = 0; j < factors.length; j++) {
      scaleRow(matrix[j], factors[j], factors);
    }
  }

  private static void scaleRow(double[] row, double own, double[] factors) {
    for (int k = 0; k < row.length; k++) {
      row[k] = row[k] * own * factors[k];
    }
  }
}
