package org.cleave.dc.internal.secant;

import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.engine.spi.Search;

/**
 * Finds incumbents by the DC algorithm (Pham Dinh and Le Thi 1997): it replaces the terms by their
 * tangents and solves the convex rest, on the whole feasible set, until the value stops falling.
 */
final class Descent {
  private static final int MAX_STEPS = 100;

  /** It stops if so many more steps like the last would not reach the incumbent. */
  private static final int STEPS_OF_HOPE = 10;

  /** It may solve so many programs, and one more for each so many nodes. */
  private static final int FREE_SOLVES = 30;

  private static final int NODES_PER_SOLVE = 100;

  private final Search search;
  private final Relaxation relaxation;
  private final double[] lower;
  private final double[] upper;
  private final double[] arguments;

  /** The mean of the points proposed so far. It meets the rows, and tends to be inside them. */
  private final double[] centre;

  private int proposals;
  private long nodes;
  private long solves;

  Descent(LiftedProblem problem, Search search) {
    this.search = search;
    relaxation = new Relaxation(problem, search);
    lower = problem.lower();
    upper = problem.upper();
    arguments = new double[lower.length];
    centre = new double[problem.variableCount()];
  }

  /** Descends from a node's solution if that beats the incumbent, or if there is time to spare. */
  void consider(Relaxation start) {
    double value = start.isSolved() ? start.objective() : Double.POSITIVE_INFINITY;
    boolean better =
        start.isSolved()
            && value + Tolerances.PROGRESS * search.tolerance(value) < search.bestValue();
    if (isDue() || better) {
      for (int k = 0; k < arguments.length; k++) {
        arguments[k] = start.argument(k);
      }
      relaxation.loadBasis(start.saveBasis());
      descend();
      propose(start.solution(), value);
    }
  }

  /** Descends from some values of the terms' arguments, if there is time to spare. */
  void consider(double[] values) {
    if (isDue()) {
      System.arraycopy(values, 0, arguments, 0, arguments.length);
      descend();
    }
  }

  private boolean isDue() {
    return solves < FREE_SOLVES + ++nodes / NODES_PER_SOLVE;
  }

  private void descend() {
    double value = Double.POSITIVE_INFINITY;
    double[] point = {};
    for (int step = 0; step < MAX_STEPS && arguments.length > 0; step++) {
      relaxation.solveAbove(lower, upper, arguments);
      solves++;
      double reached = relaxation.isSolved() ? relaxation.objective() : value;
      if (!(reached < value)) {
        break;
      }
      double gain = value - reached;
      value = reached;
      point = relaxation.solution();
      for (int k = 0; k < arguments.length; k++) {
        arguments[k] = relaxation.argument(k);
      }
      boolean hopeless = value - gain * STEPS_OF_HOPE > search.bestValue();
      if (hopeless || gain < Tolerances.PROGRESS * search.tolerance(value)) {
        break;
      }
    }
    propose(point, value);
  }

  /**
   * Offers a point if it is better. Rounding can put it just outside a domain; then it retreats.
   */
  private void propose(double[] point, double value) {
    if (!Double.isFinite(value)) {
      return;
    }
    proposals++;
    for (int j = 0; j < centre.length; j++) {
      centre[j] += (point[j] - centre[j]) / proposals;
    }
    if (!(value < search.bestValue())) {
      return;
    }
    boolean taken = search.offer(point);
    boolean clearlyBetter = value + search.tolerance(value) / 2 < search.bestValue();
    for (int r = 0; !taken && clearlyBetter && r < Tolerances.RETREATS.length; r++) {
      for (int j = 0; j < point.length; j++) {
        point[j] += Tolerances.RETREATS[r] * (centre[j] - point[j]);
      }
      taken = search.offer(point);
    }
  }
}
