package org.cleave.numerics.internal.interior;

import java.util.Arrays;

/**
 * Mehrotra's predictor-corrector method (1992), for a convex quadratic objective on linear rows.
 *
 * <p>Each step factors once. It predicts how far a pure Newton step could reduce the
 * complementarity, aims at the cube of that ratio, and corrects for the products of the predicted
 * steps. There is no line search, since the model is exact. It takes 10 to 30 steps at any size.
 */
final class PredictorCorrector {
  private static final double LEAST_SHARE_TO_BOUNDARY = 0.995;
  private static final double MOST_SHARE_TO_BOUNDARY = 1 - 1e-6;

  /**
   * A corrected step shorter than this share of the predicted one is replaced by a centring one.
   */
  private static final double POOR_CORRECTION = 0.5;

  private final PrimalDual at;

  PredictorCorrector(PrimalDual at) {
    this.at = at;
  }

  /**
   * Starts well inside, at distances and multipliers as large as a first Newton step suggests
   * (Gertz, Nocedal and Sartenaer 2004).
   */
  boolean start(double[] x) {
    if (!at.start(x, 1, 1) || !at.factor()) {
      return false;
    }
    BoundSet bounds = at.bounds;
    at.aimAt(0);
    at.computeStep(0, at.violations);
    double force = 1;
    for (int b = 0; b < bounds.count; b++) {
      force += Math.abs(bounds.multipliers[b] + bounds.multiplierSteps[b]) / bounds.count;
    }
    ScaledProgram program = at.program;
    double margin = 1;
    for (int v = 0; v < at.values.length; v++) {
      at.values[v] += at.step[v];
      double excess = Math.max(program.lower[v] - at.values[v], at.values[v] - program.upper[v]);
      margin = Math.max(margin, excess);
    }
    for (int v = 0; v < at.values.length; v++) {
      at.values[v] = at.inside(v, at.values[v], margin);
    }
    bounds.reset(program.lower, program.upper, at.values, force * margin);
    return update();
  }

  /** Takes one step, and returns false if there is none. */
  boolean step() {
    BoundSet bounds = at.bounds;
    if (!at.factor()) {
      return false;
    }
    at.aimAt(0);
    at.computeStep(0, at.violations);
    double predicted = length(1);
    double total = bounds.complementarity();
    double mu = 0;
    if (total > 0) {
      double ratio = Math.min(1, bounds.complementarity(at.step, predicted) / total);
      mu = ratio * ratio * ratio * total / bounds.count;
      for (int b = 0; b < bounds.count; b++) {
        double approach = bounds.signs[b] * at.step[bounds.variables[b]];
        bounds.targets[b] = mu - approach * bounds.multiplierSteps[b];
      }
      at.computeStep(mu, at.violations);
      if (length(1) < POOR_CORRECTION * predicted) {
        Arrays.fill(bounds.targets, 0, bounds.count, Math.max(mu, total / bounds.count / 10));
        at.computeStep(mu, at.violations);
      }
    }
    double length =
        length(Math.min(MOST_SHARE_TO_BOUNDARY, Math.max(LEAST_SHARE_TO_BOUNDARY, 1 - total)));
    at.advance(length, length);
    return update();
  }

  private double length(double share) {
    return Math.min(at.bounds.primalLength(at.step, share), at.bounds.dualLength(share));
  }

  private boolean update() {
    boolean defined = at.program.evaluate(at.values);
    at.differentiate();
    return defined;
  }
}
