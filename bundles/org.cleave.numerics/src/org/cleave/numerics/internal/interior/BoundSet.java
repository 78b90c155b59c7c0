package org.cleave.numerics.internal.interior;

/**
 * The finite bounds of the variables and slacks that are not fixed, each with its distance and its
 * multiplier. Both stay positive. Distances are kept apart from the values, so that they keep their
 * digits beside a large bound.
 */
final class BoundSet {
  /** A multiplier stays within this factor of μ / distance (Wächter and Biegler 2006). */
  private static final double LARGEST_DEVIATION = 1e10;

  /** The share of μ that pulls a variable with one bound back to it, lest it drift away. */
  private static final double PULL = 1e-5;

  int count;
  final int[] variables;

  /** 1 for a lower bound, and −1 for an upper one. */
  final double[] signs;

  final double[] distances;
  final double[] multipliers;

  /** What the step should make of each product of distance and multiplier. */
  final double[] targets;

  final double[] multiplierSteps;
  private final double[] pulls;

  BoundSet(int variableCount) {
    variables = new int[2 * variableCount];
    signs = new double[variables.length];
    distances = new double[variables.length];
    multipliers = new double[variables.length];
    targets = new double[variables.length];
    multiplierSteps = new double[variables.length];
    pulls = new double[variables.length];
  }

  /** Lists the bounds around an interior point, with every product at μ. */
  void reset(double[] lower, double[] upper, double[] values, double mu) {
    count = 0;
    for (int v = 0; v < values.length; v++) {
      boolean boxed = Double.isFinite(upper[v] - lower[v]);
      if (lower[v] < upper[v] && Double.isFinite(lower[v])) {
        add(v, 1, values[v] - lower[v], mu, boxed);
      }
      if (lower[v] < upper[v] && Double.isFinite(upper[v])) {
        add(v, -1, upper[v] - values[v], mu, boxed);
      }
    }
  }

  private void add(int variable, double sign, double distance, double mu, boolean boxed) {
    variables[count] = variable;
    signs[count] = sign;
    distances[count] = Math.max(distance, Math.ulp(1.0));
    multipliers[count] = mu / distances[count];
    pulls[count++] = boxed ? 0 : PULL;
  }

  void addCurvatures(double[] curvatures) {
    for (int b = 0; b < count; b++) {
      curvatures[variables[b]] += multipliers[b] / distances[b];
    }
  }

  /** Adds minus the barrier's gradient, for the targets. */
  void addForces(double mu, double[] forces) {
    for (int b = 0; b < count; b++) {
      forces[variables[b]] += signs[b] * (targets[b] / distances[b] - mu * pulls[b]);
    }
  }

  void subtractMultipliers(double[] gradient) {
    for (int b = 0; b < count; b++) {
      gradient[variables[b]] -= signs[b] * multipliers[b];
    }
  }

  /** Computes the multipliers' steps that go with a step of the variables. */
  void follow(double[] step) {
    for (int b = 0; b < count; b++) {
      multiplierSteps[b] =
          (targets[b] - multipliers[b] * signs[b] * step[variables[b]]) / distances[b]
              - multipliers[b];
    }
  }

  /** Returns the longest length up to 1 that uses at most a share of each distance. */
  double primalLength(double[] step, double share) {
    double length = 1;
    for (int b = 0; b < count; b++) {
      double approach = -signs[b] * step[variables[b]];
      if (length * approach > share * distances[b]) {
        length = share * distances[b] / approach;
      }
    }
    return length;
  }

  /** The same for the multipliers. */
  double dualLength(double share) {
    double length = 1;
    for (int b = 0; b < count; b++) {
      if (-length * multiplierSteps[b] > share * multipliers[b]) {
        length = -share * multipliers[b] / multiplierSteps[b];
      }
    }
    return length;
  }

  /** Returns the sum of the products after a step of some length. */
  double complementarity(double[] step, double length) {
    double sum = 0;
    for (int b = 0; b < count; b++) {
      sum +=
          (distances[b] + length * signs[b] * step[variables[b]])
              * (multipliers[b] + length * multiplierSteps[b]);
    }
    return sum;
  }

  double complementarity() {
    double sum = 0;
    for (int b = 0; b < count; b++) {
      sum += distances[b] * multipliers[b];
    }
    return sum;
  }

  /** Returns how far any product lies from μ. */
  double deviation(double mu) {
    double most = 0;
    for (int b = 0; b < count; b++) {
      most = Math.max(most, Math.abs(distances[b] * multipliers[b] - mu));
    }
    return most;
  }

  /** Returns how much the barrier for μ = 1 rises along a step of some length. */
  double barrierRise(double[] step, double length) {
    double sum = 0;
    for (int b = 0; b < count; b++) {
      double change = length * signs[b] * step[variables[b]];
      sum += pulls[b] * change - Math.log1p(change / distances[b]);
    }
    return sum;
  }

  /** Returns the derivative of that rise at the length 0. */
  double barrierSlope(double[] step) {
    double sum = 0;
    for (int b = 0; b < count; b++) {
      sum += signs[b] * step[variables[b]] * (pulls[b] - 1 / distances[b]);
    }
    return sum;
  }

  void advance(double[] step, double primalLength, double dualLength) {
    for (int b = 0; b < count; b++) {
      distances[b] += primalLength * signs[b] * step[variables[b]];
      multipliers[b] += dualLength * multiplierSteps[b];
    }
  }

  /** Keeps each product within a wide factor of μ. */
  void limitMultipliers(double mu) {
    for (int b = 0; b < count; b++) {
      double centred = mu / distances[b];
      multipliers[b] =
          Math.max(
              centred / LARGEST_DEVIATION, Math.min(centred * LARGEST_DEVIATION, multipliers[b]));
    }
  }
}
