package org.cleave.convex.internal.local;

import java.util.Arrays;

/**
 * Minimizes a {@link Penalty} over the box, after Bertsekas (1982). Second derivatives of the
 * Lagrangian come from differences of its gradient; the penalty's own are exact, which keeps large
 * weights harmless. A step costs n + m gradients and O(n³).
 */
final class ProjectedNewton {
  private static final double DIFFERENCE = 1e-7;
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double STATIONARY = 1e-15;
  private static final double LONGEST_STEP = 10;
  private static final int BACKTRACKS = 30;

  final double[] values;
  final double[] units;
  private final SmoothProgram program;
  private final Penalty penalty;
  private final NewtonSystem system;
  private final int n;
  private final double[][] hessian;
  private final double[] forces;
  private final double[] gradient;
  private final double[] step;
  private final double[] trial;
  private final double[] trialValues;
  private final double[] scratch;
  private final boolean[] held;

  ProjectedNewton(SmoothProgram program, Penalty penalty) {
    this.program = program;
    this.penalty = penalty;
    n = program.variableCount();
    system = new NewtonSystem(n);
    values = new double[program.rowCount() + 1];
    forces = new double[values.length];
    trialValues = new double[values.length];
    units = new double[n];
    hessian = new double[n][n];
    gradient = new double[n];
    step = new double[n];
    trial = new double[n];
    scratch = new double[n];
    held = new boolean[n];
  }

  /** Evaluates a point, and takes the size of each variable there as its unit. */
  void moveTo(double[] x) {
    program.evaluate(x, values);
    for (int j = 0; j < n; j++) {
      double width = program.upper(j) - program.lower(j);
      units[j] = Math.min(Math.max(1, Math.abs(x[j])), width > 0 ? width : 1);
    }
  }

  /** Takes one step, and returns false if there is no progress left to make. */
  boolean improve(double[] x) {
    moveTo(x);
    forces[0] = 1;
    for (int i = 1; i < values.length; i++) {
      forces[i] = penalty.force(i - 1, values[i]);
    }
    program.gradient(forces, gradient);
    for (int j = 0; j < n; j++) {
      held[j] = !Double.isFinite(gradient[j]) || leavesBox(j, x[j], -gradient[j]);
      Arrays.fill(hessian[j], 0);
    }
    addPenaltyCurvature();
    addLagrangianCurvature(x);
    return findStep(x) && search(x);
  }

  private boolean leavesBox(int j, double value, double direction) {
    return (direction < 0 && value <= program.lower(j))
        || (direction > 0 && value >= program.upper(j))
        || program.lower(j) == program.upper(j);
  }

  private void addPenaltyCurvature() {
    for (int i = 1; i < values.length; i++) {
      if (penalty.binds(i - 1, values[i])) {
        program.gradient(i, scratch);
        for (int j = 0; j < n; j++) {
          double factor = held[j] ? 0 : penalty.weights[i - 1] * scratch[j];
          for (int k = 0; factor != 0 && k <= j; k++) {
            hessian[j][k] += factor * scratch[k];
          }
        }
      }
    }
  }

  private void addLagrangianCurvature(double[] x) {
    System.arraycopy(x, 0, trial, 0, n);
    for (int j = 0; j < n; j++) {
      if (held[j]) {
        continue;
      }
      double size = DIFFERENCE * Math.max(Math.abs(x[j]), 1e-2 * units[j]);
      trial[j] += x[j] + size <= program.upper(j) ? size : -size;
      program.evaluate(trial, trialValues);
      program.gradient(forces, scratch);
      for (int k = 0; k < n; k++) {
        double second = (scratch[k] - gradient[k]) / (trial[j] - x[j]);
        if (Double.isFinite(second)) {
          hessian[Math.max(j, k)][Math.min(j, k)] += j == k ? second : second / 2;
        }
      }
      trial[j] = x[j];
    }
  }

  /** Solves again, holding each variable that the step would take out of the box at once. */
  private boolean findStep(double[] x) {
    boolean again = true;
    while (again) {
      if (!system.solve(hessian, gradient, held, units, step)) {
        return false;
      }
      again = false;
      for (int j = 0; j < n; j++) {
        if (!held[j] && leavesBox(j, x[j], step[j])) {
          held[j] = true;
          again = true;
        }
      }
    }
    return true;
  }

  private boolean search(double[] x) {
    double length = 1;
    double toBound = Double.POSITIVE_INFINITY;
    double slope = 0;
    for (int j = 0; j < n; j++) {
      if (step[j] != 0) {
        length = Math.min(length, LONGEST_STEP * units[j] / Math.abs(step[j]));
        toBound =
            Math.min(
                toBound, ((step[j] > 0 ? program.upper(j) : program.lower(j)) - x[j]) / step[j]);
        slope += gradient[j] * step[j];
      }
    }
    double merit = penalty.merit(values);
    double noise = STATIONARY * Math.abs(merit);
    for (int tries = 0; tries < BACKTRACKS && slope < 0; tries++) {
      double reached = meritAt(x, length);
      if (reached <= merit + SUFFICIENT_DECREASE * length * slope + 4 * noise) {
        System.arraycopy(trial, 0, x, 0, n);
        return -slope > 1e3 * noise && (reached < merit - noise || length >= toBound);
      }
      length = shorten(x, length, toBound, merit);
    }
    return false;
  }

  /**
   * Returns the next length to try. It stops just past the first bound or the first row that starts
   * to bind, so that the next step knows of it.
   */
  private double shorten(double[] x, double length, double toBound, double merit) {
    double event = toBound * (1 + 1e-12);
    for (int i = 1; i < values.length; i++) {
      double over = penalty.force(i - 1, trialValues[i]) / penalty.weights[i - 1];
      if (over != 0 && !penalty.binds(i - 1, values[i])) {
        event = Math.min(event, length * (1 - over / (trialValues[i] - values[i])) * (1 + 1e-6));
      }
    }
    boolean eventIsNext =
        event < 0.999 * length && (event > length / 4 || !(meritAt(x, length / 4) < merit));
    return eventIsNext && event > 0 && meritAt(x, event) <= merit ? event : length / 4;
  }

  private double meritAt(double[] x, double length) {
    for (int j = 0; j < n; j++) {
      trial[j] = Math.max(program.lower(j), Math.min(program.upper(j), x[j] + length * step[j]));
    }
    program.evaluate(trial, trialValues);
    return penalty.merit(trialValues);
  }
}
