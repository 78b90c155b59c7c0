package org.cleave.numerics.internal.local;

/** What is known at the current point of the local method. */
final class Iterate {
  final double[] x;

  /** The objective, then the rows. */
  final double[] values;

  /** The weight of each function in the merit's gradient. */
  final double[] forces;

  final double[] gradient;

  /** The size of each variable, by which steps are measured. */
  final double[] units;

  /** The variables that the step leaves alone. */
  final boolean[] held;

  /** The gradients that all models of the curvature have taken, which is most of the work. */
  long gradients;

  Iterate(SmoothProgram program) {
    x = new double[program.variableCount()];
    values = new double[program.rowCount() + 1];
    forces = new double[values.length];
    gradient = new double[x.length];
    units = new double[x.length];
    held = new boolean[x.length];
  }

  /** Returns how much the merit falls, at most, when a free variable moves by its unit. */
  double steepness() {
    double steepness = 0;
    for (int j = 0; j < x.length; j++) {
      steepness = held[j] ? steepness : Math.max(steepness, Math.abs(gradient[j]) * units[j]);
    }
    return steepness;
  }
}
