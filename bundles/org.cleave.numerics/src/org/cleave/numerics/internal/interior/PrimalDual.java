package org.cleave.numerics.internal.interior;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;

/**
 * The iterate that the interior-point methods share, in scaled units, and Newton's step from it.
 * The Lagrangian is f + y·(c − s), less the bounds' multipliers times their distances.
 */
final class PrimalDual {
  private static final int PROJECTIONS = 2;

  final ScaledProgram program;
  final KktSystem system;
  final BoundSet bounds;

  /** The variables, then the slacks. */
  final double[] values;

  final double[] multipliers;

  /** Each row's value less its slack. */
  final double[] violations;

  final double[] step;
  final double[] multiplierStep;

  /** The gradient of f + y·(c − s). */
  final double[] gradient;

  final double[] curvatures;
  final double[] forces;
  private final int variableCount;

  PrimalDual(SparseProgram original, Work work) {
    program = new ScaledProgram(original);
    system = new KktSystem(program, work);
    variableCount = program.variableCount;
    values = new double[variableCount + program.rowCount];
    bounds = new BoundSet(values.length);
    multipliers = new double[program.rowCount];
    violations = new double[program.rowCount];
    multiplierStep = new double[program.rowCount];
    step = new double[values.length];
    gradient = new double[values.length];
    curvatures = new double[values.length];
    forces = new double[values.length];
  }

  /**
   * Starts from a point, pushed a margin inside its bounds, with every product at μ. Returns false
   * if a function is undefined there.
   */
  boolean start(double[] x, double margin, double mu) {
    for (int j = 0; j < variableCount; j++) {
      values[j] = inside(j, x[j] / program.units[j], margin);
    }
    if (!program.evaluate(values)) {
      return false;
    }
    for (int i = 0; i < violations.length; i++) {
      values[variableCount + i] = inside(variableCount + i, program.values[i + 1], margin);
    }
    Arrays.fill(multipliers, 0);
    bounds.reset(program.lower, program.upper, values, mu);
    system.forget();
    differentiate();
    return true;
  }

  double inside(int v, double value, double margin) {
    double gap = Math.min(margin, (program.upper[v] - program.lower[v]) * Math.min(margin, 0.25));
    return Math.max(program.lower[v] + gap, Math.min(program.upper[v] - gap, value));
  }

  /** Computes the violations and derivatives, once the program is evaluated at the iterate. */
  void differentiate() {
    program.differentiate(multipliers);
    for (int i = 0; i < violations.length; i++) {
      violations[i] = program.values[i + 1] - values[variableCount + i];
    }
    computeGradient(1, multipliers, gradient);
  }

  /** Writes the gradient of weight · f + y·(c − s), which is zero in what is fixed. */
  void computeGradient(double weight, double[] y, double[] target) {
    Arrays.fill(target, 0);
    int[] functions = program.jacobianPattern.rows;
    int[] variables = program.jacobianPattern.columns;
    for (int t = 0; t < program.jacobian.length; t++) {
      target[variables[t]] +=
          program.jacobian[t] * (functions[t] == 0 ? weight : y[functions[t] - 1]);
    }
    for (int v = variableCount; v < values.length; v++) {
      target[v] = program.lower[v] < program.upper[v] ? -y[v - variableCount] : 0;
    }
  }

  boolean factor() {
    computeCurvatures();
    return system.factor(curvatures);
  }

  void computeCurvatures() {
    Arrays.fill(curvatures, 0);
    bounds.addCurvatures(curvatures);
  }

  /** Aims every product of distance and multiplier at μ. */
  void aimAt(double mu) {
    Arrays.fill(bounds.targets, 0, bounds.count, mu);
  }

  /** Computes the step to the bounds' targets that removes some violations. */
  void computeStep(double mu, double[] removed) {
    for (int v = 0; v < forces.length; v++) {
      forces[v] = -gradient[v];
    }
    bounds.addForces(mu, forces);
    system.solve(forces, removed, step, multiplierStep);
    bounds.follow(step);
  }

  /** Moves along the step. The rows' multipliers go with the variables. */
  void advance(double primalLength, double dualLength) {
    for (int v = 0; v < values.length; v++) {
      values[v] += primalLength * step[v];
    }
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] += primalLength * multiplierStep[i];
    }
    bounds.advance(step, primalLength, dualLength);
  }

  /**
   * Moves a solution onto its rows with the last factors. A Newton step leaves them off by its own
   * error, which the forces of the bounds make far larger than rounding.
   */
  void project() {
    for (int round = 0; round < PROJECTIONS && system.isFactored(); round++) {
      double before = primalError();
      Arrays.fill(forces, 0);
      system.solve(forces, violations, step, multiplierStep);
      if (before == 0 || !(bounds.primalLength(step, 1) == 1)) {
        return;
      }
      Arrays.setAll(forces, v -> values[v] + step[v]);
      boolean gains = program.evaluate(forces);
      for (int i = 0; gains && i < violations.length; i++) {
        gains = Math.abs(program.values[i + 1] - forces[variableCount + i]) < before;
      }
      if (!gains) {
        program.evaluate(values);
        return;
      }
      System.arraycopy(forces, 0, values, 0, values.length);
      Arrays.setAll(violations, i -> program.values[i + 1] - values[variableCount + i]);
    }
  }

  double primalError() {
    return KktSystem.largest(violations);
  }

  /** Returns the largest entry of the Lagrangian's gradient, relative to large multipliers. */
  double dualError() {
    System.arraycopy(gradient, 0, forces, 0, forces.length);
    bounds.subtractMultipliers(forces);
    for (int v = 0; v < forces.length; v++) {
      forces[v] /= Math.max(1, Math.abs(gradient[v]));
    }
    double sum = 0;
    for (double multiplier : multipliers) {
      sum += Math.abs(multiplier);
    }
    return KktSystem.largest(forces) / Math.max(1, sum / (multipliers.length + 1) / 100);
  }

  /** Returns the objective in the program's own units. */
  double objective() {
    return program.values[0] * program.objectiveUnit;
  }

  /** Writes the rows' multipliers in the program's own units: positive at a lower side. */
  void unscaleMultipliers(double[] target) {
    for (int i = 0; i < multipliers.length; i++) {
      target[i] = -multipliers[i] * program.objectiveUnit / program.units[variableCount + i];
    }
  }
}
