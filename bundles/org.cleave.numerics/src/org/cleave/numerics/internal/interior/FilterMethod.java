package org.cleave.numerics.internal.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * The line-search filter method of Wächter and Biegler (2006), for any smooth program. The
 * constants are theirs.
 *
 * <p>It solves barrier problems for a falling μ by Newton steps. A trial point is accepted if it
 * lowers the violation θ or the barrier function φ, against the current point and against a filter
 * of earlier pairs. Near feasibility, a descent step must lower φ. Where no length is accepted,
 * damped least-squares steps restore feasibility.
 */
final class FilterMethod {
  private static final double FIRST_MU = 0.1;
  private static final double MARGIN = 0.01;

  /** A barrier problem is solved once its error is at most this multiple of μ. */
  private static final double BARRIER_ERROR = 10;

  private static final double MU_FALL = 0.2;
  private static final double MU_POWER = 1.5;
  private static final double LEAST_SHARE_TO_BOUNDARY = 0.99;
  private static final double VIOLATION_GAIN = 1e-5;
  private static final double BARRIER_GAIN = 1e-8;
  private static final double ARMIJO = 1e-4;
  private static final double VIOLATION_RANGE = 1e4;
  private static final double SLOPE_POWER = 2.3;
  private static final double VIOLATION_POWER = 1.1;
  private static final int MAX_HALVINGS = 25;
  private static final int MAX_CORRECTIONS = 3;
  private static final int MAX_RESTORING_STEPS = 25;
  private static final double RESTORED = 0.9;
  private static final double DAMPING_CHANGE = 10;

  /** A pair that later points must improve on. */
  private record Entry(double violation, double barrier) {}

  private final PrimalDual at;
  private final ScaledProgram program;
  private final List<Entry> filter = new ArrayList<>();
  private final double[] trial;
  private final double[] trialViolations;
  private final double[] removed;
  private double mu;
  private double firstViolation;

  /** The barrier's logarithms, as a running sum since the filter was last cleared. */
  private double logarithms;

  private double objective;
  private double violation;
  private double slope;

  FilterMethod(PrimalDual at) {
    this.at = at;
    program = at.program;
    trial = new double[at.values.length];
    trialViolations = new double[program.rowCount];
    removed = new double[program.rowCount];
  }

  boolean start(double[] x) {
    mu = FIRST_MU;
    filter.clear();
    boolean defined = at.start(x, MARGIN, mu);
    firstViolation = Math.max(1, sumOfSizes(at.violations));
    return defined;
  }

  /** Takes one step, and returns false if there is none. μ stays above a floor. */
  boolean step(double leastMu) {
    double error = Math.max(at.primalError(), at.dualError());
    while (mu > leastMu && Math.max(error, at.bounds.deviation(mu)) <= BARRIER_ERROR * mu) {
      mu = Math.max(leastMu, Math.min(MU_FALL * mu, Math.pow(mu, MU_POWER)));
      filter.clear();
      logarithms = 0;
    }
    objective = program.values[0];
    violation = sumOfSizes(at.violations);
    at.aimAt(mu);
    if (!at.factor()) {
      return false;
    }
    at.computeStep(mu, at.violations);
    return search() || searchWithoutFilter() || restore();
  }

  /** Near feasibility nothing is left to restore, and old entries only block the way. */
  private boolean searchWithoutFilter() {
    if (filter.isEmpty() || at.primalError() > mu) {
      return false;
    }
    filter.clear();
    return search();
  }

  private boolean search() {
    slope = mu * at.bounds.barrierSlope(at.step);
    for (int t = 0; t < program.jacobian.length; t++) {
      if (program.jacobianPattern.rows[t] == 0) {
        slope += program.jacobian[t] * at.step[program.jacobianPattern.columns[t]];
      }
    }
    double length = longestLength();
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++, length /= 2) {
      double reached = violationAt(length);
      if (tryToAccept(length, length, reached)) {
        return true;
      } else if (halvings == 0 && reached >= violation && reached > 0 && correct(length)) {
        return true;
      }
    }
    return false;
  }

  /** Tries second-order corrections, which bend a full step back to curved rows. */
  private boolean correct(double fullLength) {
    System.arraycopy(at.violations, 0, removed, 0, removed.length);
    double length = fullLength;
    double last = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_CORRECTIONS; round++) {
      for (int i = 0; i < removed.length; i++) {
        removed[i] = length * removed[i] + trialViolations[i];
      }
      at.computeStep(mu, removed);
      length = longestLength();
      double reached = violationAt(length);
      if (tryToAccept(length, fullLength, reached)) {
        return true;
      } else if (!(reached < last)) {
        break;
      }
      last = reached;
    }
    at.computeStep(mu, at.violations);
    return false;
  }

  private double shareToBoundary() {
    return Math.max(LEAST_SHARE_TO_BOUNDARY, 1 - mu);
  }

  private double longestLength() {
    return at.bounds.primalLength(at.step, shareToBoundary());
  }

  /** Evaluates a trial point, and returns its violation, or NaN. */
  private double violationAt(double length) {
    for (int v = 0; v < trial.length; v++) {
      trial[v] = at.values[v] + length * at.step[v];
    }
    if (!program.evaluate(trial)) {
      return Double.NaN;
    }
    for (int i = 0; i < trialViolations.length; i++) {
      trialViolations[i] = program.values[i + 1] - trial[program.variableCount + i];
    }
    return sumOfSizes(trialViolations);
  }

  private boolean tryToAccept(double length, double promisedLength, double reached) {
    if (!(reached <= VIOLATION_RANGE * firstViolation)) {
      return false;
    }
    double before = objective + mu * logarithms;
    double rise = at.bounds.barrierRise(at.step, length);
    double noise = Math.ulp(objective) * (10 + Math.sqrt(trial.length));
    double after = program.values[0] + mu * (logarithms + rise) - noise;
    boolean descends =
        violation <= firstViolation / VIOLATION_RANGE
            && slope < 0
            && promisedLength * Math.pow(-slope, SLOPE_POWER)
                > Math.pow(violation, VIOLATION_POWER);
    Entry current = new Entry((1 - VIOLATION_GAIN) * violation, before - BARRIER_GAIN * violation);
    boolean gains =
        descends
            ? after <= before + ARMIJO * promisedLength * slope
            : reached < current.violation() || after <= current.barrier();
    if (!gains || isFiltered(reached, after)) {
      return false;
    }
    if (!descends) {
      filter.add(current);
    }
    logarithms += rise;
    at.advance(length, at.bounds.dualLength(shareToBoundary()));
    at.bounds.limitMultipliers(mu);
    at.differentiate();
    return true;
  }

  private boolean isFiltered(double reached, double barrier) {
    for (Entry entry : filter) {
      if (reached > entry.violation() && barrier > entry.barrier()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Lowers the violation by Levenberg–Marquardt steps inside the bounds, and starts a new filter.
   */
  private boolean restore() {
    program.evaluate(at.values);
    double damping = Math.sqrt(mu);
    double reached = violation;
    for (int steps = 0; steps < MAX_RESTORING_STEPS && reached > violation / 2; steps++) {
      damping = stepTowardsRows(damping) ? damping / DAMPING_CHANGE : damping * DAMPING_CHANGE;
      reached = sumOfSizes(at.violations);
    }
    if (!(reached < RESTORED * violation)) {
      return false;
    }
    Arrays.fill(at.multipliers, 0);
    at.bounds.reset(program.lower, program.upper, at.values, mu);
    at.differentiate();
    filter.clear();
    return true;
  }

  private boolean stepTowardsRows(double damping) {
    double squares = sumOfSquares(at.violations);
    double weight = Math.min(mu, squares / (at.bounds.count + 1) / DAMPING_CHANGE);
    // Scaling by distance over gradient (Coleman and Li 1996) stops a variable at a bound that it
    // is pressed against, and lets the others leave theirs.
    at.computeGradient(0, at.violations, at.forces);
    BoundSet bounds = at.bounds;
    for (int b = 0; b < bounds.count; b++) {
      double pressure = bounds.signs[b] * at.forces[bounds.variables[b]];
      bounds.multipliers[b] = Math.max(pressure, weight / bounds.distances[b]);
    }
    at.computeCurvatures();
    if (!at.system.factorForFeasibility(at.curvatures, damping)) {
      return false;
    }
    Arrays.fill(at.forces, 0);
    at.aimAt(weight);
    bounds.addForces(weight, at.forces);
    at.system.solve(at.forces, at.violations, at.step, at.multiplierStep);
    double length = at.bounds.primalLength(at.step, LEAST_SHARE_TO_BOUNDARY);
    if (Double.isNaN(violationAt(length)) || sumOfSquares(trialViolations) >= squares) {
      program.evaluate(at.values);
      return false;
    }
    Arrays.fill(at.multiplierStep, 0);
    at.advance(length, 0);
    at.differentiate();
    return true;
  }

  private static double sumOfSizes(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  private static double sumOfSquares(double[] vector) {
    return Vectors.dot(vector, vector, vector.length);
  }
}
