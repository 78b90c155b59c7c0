package org.cleave.quadratic.internal;

import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Eigenvalues;
import org.cleave.numerics.internal.dense.Tridiagonal;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.DenseRow;
import org.cleave.quadratic.internal.program.QuadraticTolerances;

/** Measures how nonconvex a program is, for the choice of method. No proof rests on it. */
final class Inertia {
  private static final int SCALING_PASSES = 4;

  private Inertia() {}

  /** Counts the pairs of different variables that are multiplied, in the objective or in a row. */
  static int productCount(DenseProgram program) {
    int count = 0;
    for (int j = 0; j < program.variableCount(); j++) {
      for (int k = 0; k < j; k++) {
        boolean found = program.form()[j][k] != 0;
        for (DenseRow row : program.quadraticRows()) {
          found |= row.form()[j][k] != 0;
        }
        count += found ? 1 : 0;
      }
    }
    return count;
  }

  /** Returns the most concave directions of the objective or of one side of a row. */
  static int concaveDirections(DenseProgram program, Work work) {
    int most = negativeEigenvalues(program.form(), 1, work);
    for (DenseRow row : program.quadraticRows()) {
      if (Double.isFinite(row.upper())) {
        most = Math.max(most, negativeEigenvalues(row.form(), 1, work));
      }
      if (Double.isFinite(row.lower())) {
        most = Math.max(most, negativeEigenvalues(row.form(), -1, work));
      }
    }
    return most;
  }

  /** Counts those of sign · form, after a scaling that keeps their signs and evens out units. */
  private static int negativeEigenvalues(double[][] form, int sign, Work work) {
    int n = form.length - 1;
    double[][] negated = new double[n][n];
    for (int j = 0; j < n; j++) {
      Vectors.add(negated[j], -sign, form[j], n);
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
