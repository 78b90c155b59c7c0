package org.cleave.dc.internal.secant;

import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.engine.spi.Search;

/**
 * Finds incumbents by the DC algorithm (Pham Dinh and Le Thi 1997): it replaces the terms by their
 * tangents and solves the convex rest, on the whole feasible set, until the value stops falling.
 */
final class Descent {
  private static final int MAX_STEPS = 100;

  private final Search search;
  private final Relaxation relaxation;
  private final double[] lower;
  private final double[] upper;
  private final double[] arguments;

  /** The mean of the points proposed so far. It meets the rows, and tends to be inside them. */
  private final double[] centre;

  private int proposals;
  private long solves;

  Descent(LiftedProblem problem, Search search) {
    this.search = search;
    relaxation = new Relaxation(problem, search);
    lower = problem.lower();
    upper = problem.upper();
    arguments = new double[lower.length];
    centre = new double[problem.variableCount()];
  }

  /** Returns the number of convex programs solved so far. */
  long solves() {
    return solves;
  }

  /** Descends from a relaxation's solution. */
  void runFrom(Relaxation start) {
    relaxation.loadBasis(start.saveBasis());
    Relaxation current = start;
    double value = start.objective();
    double[] point = start.solution();
    for (int step = 0; step < MAX_STEPS && arguments.length > 0; step++) {
      for (int k = 0; k < arguments.length; k++) {
        arguments[k] = current.argument(k);
      }
      relaxation.solveAbove(lower, upper, arguments);
      solves++;
      double gain = relaxation.isSolved() ? value - relaxation.objective() : 0;
      if (!(gain > 0)) {
        break;
      }
      current = relaxation;
      value -= gain;
      point = relaxation.solution();
      boolean hopeless = value - gain * (MAX_STEPS - step) > search.bestValue();
      if (hopeless || gain < Tolerances.PROGRESS * search.tolerance(value)) {
        break;
      }
    }
    if (!propose(point, value) && start.objective() < search.bestValue()) {
      propose(start.solution(), start.objective());
    }
  }

  /**
   * Offers a point if it is better. Rounding can put it just outside a domain; then it retreats.
   */
  private boolean propose(double[] point, double value) {
    proposals++;
    for (int j = 0; j < centre.length; j++) {
      centre[j] += (point[j] - centre[j]) / proposals;
    }
    if (!(value < search.bestValue())) {
      return false;
    }
    boolean taken = search.offer(point);
    boolean clearlyBetter = value + search.tolerance(value) / 2 < search.bestValue();
    for (int r = 0; !taken && clearlyBetter && r < Tolerances.RETREATS.length; r++) {
      for (int j = 0; j < point.length; j++) {
        point[j] += Tolerances.RETREATS[r] * (centre[j] - point[j]);
      }
      taken = search.offer(point);
    }
    return taken;
  }
}
