package org.cleave.dc.internal.secant;

import org.cleave.dc.internal.Tolerances;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.engine.spi.Search;

/**
 * Finds incumbents by the DC algorithm (Pham Dinh and Le Thi 1997): it replaces the terms by their
 * tangents and solves the convex rest, on the whole feasible set, until the value stops falling.
 */
final class Descent {

  /** The steps from the edge of a function's domain towards the inside, as shares of the way. */
  private static final double[] RETREATS = {1e-15, 1e-14, 1e-13, 1e-11, 1e-9};

  private static final int MAX_STEPS = 100;

  /** It stops if so many more steps like the last would not reach the incumbent. */
  private static final int STEPS_OF_HOPE = 10;

  /**
   * It may solve so many programs, or one if they are large, and one more for each so many nodes.
   */
  private static final int FREE_SOLVES = 30;

  private static final int NODES_PER_SOLVE = 100;

  private final Search search;
  private final SecantRelaxation relaxation;
  private final double[] lower;
  private final double[] upper;
  private final double[] arguments;

  /** A feasible point well within the terms' domains, once one has been needed and found. */
  private double[] inner = {};

  private final boolean isLarge;
  private long nodes;
  private long solves;

  Descent(LiftedProblem problem, Search search) {
    this.search = search;
    relaxation = new SecantRelaxation(problem, search);
    isLarge = problem.isLarge();
    lower = problem.lower();
    upper = problem.upper();
    arguments = new double[lower.length];
  }

  /** Descends from a node's solution if that beats the incumbent, or if there is time to spare. */
  void consider(SecantRelaxation start) {
    double value = start.isSolved() ? start.objective() : Double.POSITIVE_INFINITY;
    boolean better =
        start.isSolved()
            && value + Tolerances.PROGRESS * search.tolerance(value) < search.bestValue();
    boolean due = isDue();
    if (better && isLarge && !due) {
      propose(start.solution(), value);
    } else if (due || better) {
      for (int k = 0; k < arguments.length; k++) {
        arguments[k] = start.argument(k);
      }
      relaxation.loadBasis(start.saveBasis());
      propose(start.solution(), value);
      descend();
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
    return solves < (isLarge ? 1 : FREE_SOLVES) + ++nodes / NODES_PER_SOLVE;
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
    if (!Double.isFinite(value) || !(value < search.bestValue())) {
      return;
    }
    boolean taken = search.offer(point);
    boolean clearlyBetter = value + search.tolerance(value) / 2 < search.bestValue();
    if (taken || !clearlyBetter || !findInnerPoint()) {
      return;
    }
    for (int r = 0; !taken && r < RETREATS.length; r++) {
      for (int j = 0; j < point.length; j++) {
        point[j] += RETREATS[r] * (inner[j] - point[j]);
      }
      taken = search.offer(point);
    }
  }

  /**
   * The mean of the points that reach the 2k ends of the axes is 1/2k of each axis away from its
   * ends, so a box that keeps half as far from them holds a point.
   */
  private boolean findInnerPoint() {
    if (inner.length == 0) {
      double[] from = lower.clone();
      double[] to = upper.clone();
      for (int k = 0; k < from.length; k++) {
        double margin = (upper[k] - lower[k]) / (4 * from.length);
        from[k] += margin;
        to[k] -= margin;
      }
      relaxation.solveAbove(from, to, from);
      inner = relaxation.isSolved() ? relaxation.solution() : inner;
    }
    return inner.length > 0;
  }
}
