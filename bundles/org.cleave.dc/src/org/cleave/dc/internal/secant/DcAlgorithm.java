package org.cleave.dc.internal.secant;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Search;
import org.cleave.reform.internal.range.Box;
import org.jspecify.annotations.Nullable;

/**
 * Finds points by the DC algorithm (Pham Dinh and Le Thi 1997): it replaces the terms by their
 * tangents and solves the convex rest, on the whole feasible set with the integers fixed, until the
 * value stops falling.
 */
final class DcAlgorithm implements Heuristic {
  /** The steps from the edge of a function's domain towards the inside, as shares of the way. */
  private static final double[] RETREATS = {1e-15, 1e-14, 1e-13, 1e-11, 1e-9};

  private static final int MAX_STEPS = 100;

  /** It stops if so many more steps like the last would not reach the incumbent. */
  private static final int STEPS_OF_HOPE = 10;

  private final LiftedProblem problem;
  private final Node node;
  private final Search search;
  private final Supplier<SecantRelaxation> solved;
  private final IntToDoubleFunction start;
  private final double[] lower;
  private final double[] upper;
  private final double[] arguments;
  private @Nullable SecantRelaxation own;

  /** A feasible point well within the terms' domains, once one has been needed and found. */
  private double[] inner = {};

  /** Takes the node's relaxation, and the value of each term's argument to start from. */
  DcAlgorithm(
      LiftedProblem problem,
      Node node,
      Supplier<SecantRelaxation> solved,
      IntToDoubleFunction start) {
    this.problem = problem;
    this.node = node;
    this.solved = solved;
    this.start = start;
    search = node.search();
    lower = problem.lower();
    upper = problem.upper();
    arguments = new double[lower.length];
  }

  @Override
  public Part part() {
    return Part.DC_ALGORITHM;
  }

  @Override
  public void offerSolution() {
    if (node.hasPoint() && node.preparation().isWhole(node.point())) {
      double value = solved.get().objective();
      if (value + DcTolerances.PROGRESS * search.tolerance(value) < search.bestValue()) {
        propose(node.point().clone(), value);
      }
    }
  }

  @Override
  public boolean applies() {
    return arguments.length > 0 && node.preparation().isWhole(node.point());
  }

  @Override
  public void run() {
    SecantRelaxation relaxation = own();
    Arrays.setAll(arguments, start);
    if (node.hasPoint()) {
      relaxation.loadBasis(solved.get().saveBasis());
    }
    double[] from = lower.clone();
    double[] to = upper.clone();
    fixIntegers(relaxation, from, to);
    double value = Double.POSITIVE_INFINITY;
    double[] point = {};
    for (int step = 0; step < MAX_STEPS; step++) {
      relaxation.solveAbove(from, to, arguments);
      double reached = relaxation.isSolved() ? relaxation.objective() : value;
      if (!(reached < value)) {
        break;
      }
      double gain = value - reached;
      value = reached;
      point = relaxation.solution();
      Arrays.setAll(arguments, relaxation::argument);
      boolean hopeless = value - gain * STEPS_OF_HOPE > search.bestValue();
      if (hopeless || gain < DcTolerances.PROGRESS * search.tolerance(value)) {
        break;
      }
    }
    propose(point, value);
  }

  /** The node's ranges keep what its binaries imply. */
  private void fixIntegers(SecantRelaxation relaxation, double[] from, double[] to) {
    if (node.preparation().hasIntegers()) {
      Box box = node.domain().box().copy();
      for (int j : node.preparation().integers()) {
        box.narrow(j, Math.rint(node.point()[j]), Math.rint(node.point()[j]));
      }
      relaxation.restrict(box);
      Arrays.setAll(from, k -> box.lower(node.domain().columnOf(k)));
      Arrays.setAll(to, k -> box.upper(node.domain().columnOf(k)));
    }
  }

  private SecantRelaxation own() {
    if (own == null) {
      own = new SecantRelaxation(problem, node.work());
    }
    return own;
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
    if (taken || !clearlyBetter || node.preparation().hasIntegers() || !findInnerPoint()) {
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
      own().solveAbove(from, to, from);
      inner = own().isSolved() ? own().solution() : inner;
    }
    return inner.length > 0;
  }
}
