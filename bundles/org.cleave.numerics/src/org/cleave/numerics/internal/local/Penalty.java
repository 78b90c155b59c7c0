package org.cleave.numerics.internal.local;

/**
 * The augmented Lagrangian of Powell, Hestenes and Rockafellar: the objective plus, for each row,
 * half a weight times the squared distance of its shifted value from its sides.
 */
final class Penalty {
  final double[] multipliers;
  final double[] weights;
  private final SmoothProgram program;

  Penalty(SmoothProgram program) {
    this.program = program;
    multipliers = new double[program.rowCount()];
    weights = new double[program.rowCount()];
  }

  double merit(double[] values) {
    double merit = values[0];
    for (int i = 0; i < weights.length; i++) {
      double force = force(i, values[i + 1]);
      merit += force * force / (2 * weights[i]);
    }
    return merit;
  }

  /** Returns the merit's derivative in a row's value, which estimates the row's multiplier. */
  double force(int row, double value) {
    return weights[row] * excess(row, value + multipliers[row] / weights[row]);
  }

  /** Returns how far a value lies above a row's sides, or below if negative. */
  double excess(int row, double value) {
    return value - Math.max(program.lowerSide(row), Math.min(program.upperSide(row), value));
  }

  boolean binds(int row, double value) {
    return force(row, value) != 0 || program.lowerSide(row) == program.upperSide(row);
  }
}
