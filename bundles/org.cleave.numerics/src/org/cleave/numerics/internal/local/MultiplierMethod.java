package org.cleave.numerics.internal.local;

import java.util.Arrays;

/**
 * Seeks a local optimum by the method of multipliers (Hestenes and Powell, 1969).
 *
 * <p>Each round minimizes the {@link Penalty} over the box, updates the multipliers, and raises the
 * weights unless the violation fell. It needs no feasible start and no independent gradients, so it
 * copes with equations and with complementarity. Rows are weighed by the size of their gradients.
 */
final class MultiplierMethod {
  private static final int MAX_ROUNDS = 30;
  private static final int STEPS_PER_ROUND = 40;
  private static final double FIRST_PENALTY = 100;
  private static final double MOST_PENALTY = 1e13;
  private static final double FEASIBLE = 1e-9;

  /** A round should cut the violation by this factor. If it does not, the weights rise faster. */
  private static final double EXPECTED_FALL = 10;

  private static final double SLOW_RISE = 3;
  private static final double FAST_RISE = 30;

  /** An objective that is level at the start is sized at this share of its value. */
  private static final double LEAST_OBJECTIVE_SIZE = 1e-3;

  /** A row's size falls by at most this factor in a round, which keeps its weight from jumping. */
  private static final double MOST_SIZE_FALL = 3;

  /** A violation is measured against at most this multiple of the row's value. */
  private static final double MOST_SIZE = 100;

  /** The gradients of a cheap step, and the most that a solve's steps may take on average. */
  private static final int GRADIENTS_PER_STEP = 30;

  private static final int MOST_GRADIENTS_PER_STEP = 100;

  private final SmoothProgram program;
  private final Penalty penalty;
  private final ProjectedNewton newton;
  private final double[] gradient;
  private final double[] sizes;
  private long steps;

  MultiplierMethod(SmoothProgram program) {
    this.program = program;
    penalty = new Penalty(program);
    newton = new ProjectedNewton(program, penalty);
    gradient = new double[program.variableCount()];
    sizes = new double[program.rowCount() + 1];
  }

  /** Returns the Newton steps of all solves so far, where a dear one counts as several. */
  long steps() {
    return Math.max(steps, newton.at.gradients / GRADIENTS_PER_STEP);
  }

  /** Moves a point of the box towards a local optimum, in at most so many steps. */
  void improve(double[] x, int maxSteps) {
    long limit = steps + maxSteps;
    long gradientLimit = newton.at.gradients + (long) MOST_GRADIENTS_PER_STEP * maxSteps;
    Arrays.fill(penalty.multipliers, 0);
    Arrays.fill(sizes, 0);
    newton.moveTo(x);
    sizes[0] =
        Math.max(sizeOf(0), LEAST_OBJECTIVE_SIZE * Math.max(1, Math.abs(newton.at.values[0])));
    double penaltyFactor = FIRST_PENALTY;
    double lastViolation = Double.POSITIVE_INFINITY;
    for (int round = 0;
        round < MAX_ROUNDS && steps < limit && penaltyFactor < MOST_PENALTY;
        round++) {
      weigh(penaltyFactor);
      if (!Double.isFinite(penalty.merit(newton.at.values))) {
        return;
      }
      boolean moving = true;
      for (int step = 0; moving && step < Math.min(STEPS_PER_ROUND, maxSteps); step++, steps++) {
        moving = newton.improve(x);
        if (LocalSolver.hasDiverged(x) || newton.at.gradients > gradientLimit) {
          return;
        }
      }
      newton.moveTo(x);
      double violation = updateMultipliers();
      if (violation <= FEASIBLE && !moving) {
        return;
      }
      if (!(violation <= FEASIBLE)) {
        penaltyFactor *= violation > lastViolation / EXPECTED_FALL ? FAST_RISE : SLOW_RISE;
      }
      lastViolation = violation;
    }
  }

  /** Returns a row's multiplier after the last solve: positive at its lower side. */
  double multiplier(int row) {
    return -penalty.multipliers[row];
  }

  private void weigh(double penaltyFactor) {
    for (int i = 0; i < program.rowCount(); i++) {
      double violation = Math.abs(penalty.excess(i, newton.at.values[i + 1]));
      double size = Math.max(Math.max(sizeOf(i + 1), violation), sizes[i + 1] / MOST_SIZE_FALL);
      sizes[i + 1] = size > 0 ? size : 1;
      penalty.weights[i] = penaltyFactor * sizes[0] / (sizes[i + 1] * sizes[i + 1]);
    }
  }

  /** Returns how far a function moves, at most, when one variable moves by its unit. */
  private double sizeOf(int function) {
    program.gradient(function, gradient);
    double size = 0;
    for (int j = 0; j < gradient.length; j++) {
      size =
          Double.isFinite(gradient[j])
              ? Math.max(size, Math.abs(gradient[j]) * newton.at.units[j])
              : size;
    }
    return size;
  }

  /** Returns the largest violation of a side, or of complementarity. */
  private double updateMultipliers() {
    double worst = 0;
    for (int i = 0; i < program.rowCount(); i++) {
      double value = newton.at.values[i + 1];
      double force = penalty.force(i, value);
      double error = Math.abs(force - penalty.multipliers[i]) / penalty.weights[i];
      worst =
          Math.max(worst, error / Math.min(sizes[i + 1], MOST_SIZE * Math.max(1, Math.abs(value))));
      penalty.multipliers[i] = force;
    }
    return worst;
  }
}
