package org.cleave.numerics.internal.local;

/**
 * Minimizes a {@link Penalty} over the box, after Bertsekas (1982): a Newton step in the variables
 * that are free to move, then a search along its projection. The merit never rises but by rounding.
 */
final class ProjectedNewton {
  /** Above this many variables the n gradients and the n³ of a dense step no longer pay. */
  static final int MOST_DENSE_VARIABLES = 200;

  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double ROUNDING = 1e-15;
  private static final double LONGEST_STEP = 10;
  private static final int BACKTRACKS = 30;
  private static final double SHRINK = 4;

  /** A step counts as progress if it promises this many times the merit's rounding. */
  private static final double LEAST_PROMISE = 1e3;

  /** How far a step goes past a bound, and past a row's side, whose place is only estimated. */
  private static final double PAST_BOUND = 1 + 1e-12;

  private static final double PAST_SIDE = 1 + 1e-6;

  /** A length above this share of the one that failed is not worth trying. */
  private static final double NEARLY_THE_SAME = 0.999;

  final Iterate at;
  private final SmoothProgram program;
  private final Penalty penalty;
  private final NewtonModel model;
  private final double[] step;
  private final double[] trial;
  private final double[] trialValues;

  ProjectedNewton(SmoothProgram program, Penalty penalty) {
    this.program = program;
    this.penalty = penalty;
    at = new Iterate(program);
    step = new double[program.variableCount()];
    trial = new double[step.length];
    trialValues = new double[at.values.length];
    model =
        step.length <= MOST_DENSE_VARIABLES
            ? new DenseModel(program, penalty)
            : new SparseModel(program, penalty);
  }

  /** Evaluates a point, and takes the size of each variable there as its unit. */
  void moveTo(double[] x) {
    System.arraycopy(x, 0, at.x, 0, x.length);
    program.evaluate(x, at.values);
    for (int j = 0; j < x.length; j++) {
      double width = program.upper(j) - program.lower(j);
      at.units[j] = Math.min(Math.max(1, Math.abs(x[j])), width > 0 ? width : 1);
    }
  }

  /** Takes one step, and returns false if there is no progress left to make. */
  boolean improve(double[] x) {
    moveTo(x);
    at.forces[0] = 1;
    for (int i = 1; i < at.values.length; i++) {
      at.forces[i] = penalty.force(i - 1, at.values[i]);
    }
    program.gradient(at.forces, at.gradient);
    for (int j = 0; j < x.length; j++) {
      at.held[j] = !Double.isFinite(at.gradient[j]) || leavesBox(j, -at.gradient[j]);
    }
    model.build(at);
    return findStep() && search(x);
  }

  private boolean leavesBox(int j, double direction) {
    return (direction < 0 && at.x[j] <= program.lower(j))
        || (direction > 0 && at.x[j] >= program.upper(j))
        || program.lower(j) == program.upper(j);
  }

  /** Solves again, holding each variable that the step would take out of the box at once. */
  private boolean findStep() {
    boolean again = true;
    while (again) {
      if (!model.solve(at, step)) {
        return false;
      }
      again = false;
      for (int j = 0; j < step.length; j++) {
        if (!at.held[j] && leavesBox(j, step[j])) {
          at.held[j] = true;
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
    for (int j = 0; j < x.length; j++) {
      if (step[j] != 0) {
        length = Math.min(length, LONGEST_STEP * at.units[j] / Math.abs(step[j]));
        toBound =
            Math.min(
                toBound, ((step[j] > 0 ? program.upper(j) : program.lower(j)) - x[j]) / step[j]);
        slope += at.gradient[j] * step[j];
      }
    }
    double merit = penalty.merit(at.values);
    double noise = ROUNDING * Math.abs(merit);
    for (int tries = 0; tries < BACKTRACKS && slope < 0; tries++) {
      double reached = meritAt(length);
      if (reached <= merit + SUFFICIENT_DECREASE * length * slope + 4 * noise) {
        System.arraycopy(trial, 0, x, 0, x.length);
        return -slope > LEAST_PROMISE * noise && (reached < merit - noise || length >= toBound);
      }
      length = shorten(length, toBound, merit);
    }
    return false;
  }

  /**
   * Returns the next length to try. It stops just past the first bound or the first row that starts
   * to bind, so that the next step knows of it.
   */
  private double shorten(double length, double toBound, double merit) {
    double event = toBound * PAST_BOUND;
    for (int i = 1; i < trialValues.length; i++) {
      double over = penalty.force(i - 1, trialValues[i]) / penalty.weights[i - 1];
      if (over != 0 && !penalty.binds(i - 1, at.values[i])) {
        event = Math.min(event, length * (1 - over / (trialValues[i] - at.values[i])) * PAST_SIDE);
      }
    }
    boolean eventIsNext =
        event < NEARLY_THE_SAME * length
            && (event > length / SHRINK || !(meritAt(length / SHRINK) < merit));
    return eventIsNext && event > 0 && meritAt(event) <= merit ? event : length / SHRINK;
  }

  private double meritAt(double length) {
    for (int j = 0; j < trial.length; j++) {
      trial[j] = Math.max(program.lower(j), Math.min(program.upper(j), at.x[j] + length * step[j]));
    }
    program.evaluate(trial, trialValues);
    return penalty.merit(trialValues);
  }
}
