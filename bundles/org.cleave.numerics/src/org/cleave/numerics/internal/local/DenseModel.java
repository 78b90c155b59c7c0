package org.cleave.numerics.internal.local;

import java.util.Arrays;

/**
 * Forms the whole Hessian, and factorizes it. The Lagrangian's part comes from differences of its
 * gradient; the penalty's own is exact, which keeps large weights harmless. A step costs n + m
 * gradients and O(n³).
 */
final class DenseModel implements NewtonModel {
  /** A variable near zero is differenced as if it were this share of its unit. */
  private static final double LEAST_SIZE = 1e-2;

  private final SmoothProgram program;
  private final Penalty penalty;
  private final NewtonSystem system;
  private final double[][] hessian;
  private final double[] moved;
  private final double[] movedValues;
  private final double[] gradient;

  DenseModel(SmoothProgram program, Penalty penalty) {
    this.program = program;
    this.penalty = penalty;
    int n = program.variableCount();
    system = new NewtonSystem(n, program.work());
    hessian = new double[n][n];
    moved = new double[n];
    movedValues = new double[program.rowCount() + 1];
    gradient = new double[n];
  }

  @Override
  public void build(Iterate at) {
    for (double[] line : hessian) {
      Arrays.fill(line, 0);
    }
    for (int i = 1; i < at.values.length; i++) {
      if (penalty.binds(i - 1, at.values[i])) {
        addRow(at, i);
      }
    }
    System.arraycopy(at.x, 0, moved, 0, moved.length);
    for (int j = 0; j < moved.length; j++) {
      if (!at.held[j]) {
        addDifference(at, j);
      }
    }
  }

  private void addRow(Iterate at, int function) {
    program.gradient(function, gradient);
    at.gradients++;
    for (int j = 0; j < gradient.length; j++) {
      double factor = at.held[j] ? 0 : penalty.weights[function - 1] * gradient[j];
      for (int k = 0; factor != 0 && k <= j; k++) {
        hessian[j][k] += factor * gradient[k];
      }
    }
  }

  private void addDifference(Iterate at, int j) {
    double size = DIFFERENCE * Math.max(Math.abs(at.x[j]), LEAST_SIZE * at.units[j]);
    moved[j] += at.x[j] + size <= program.upper(j) ? size : -size;
    program.evaluate(moved, movedValues);
    program.gradient(at.forces, gradient);
    at.gradients++;
    for (int k = 0; k < gradient.length; k++) {
      double second = (gradient[k] - at.gradient[k]) / (moved[j] - at.x[j]);
      if (Double.isFinite(second)) {
        hessian[Math.max(j, k)][Math.min(j, k)] += j == k ? second : second / 2;
      }
    }
    moved[j] = at.x[j];
  }

  @Override
  public boolean solve(Iterate at, double[] step) {
    return system.solve(hessian, at, step);
  }
}
