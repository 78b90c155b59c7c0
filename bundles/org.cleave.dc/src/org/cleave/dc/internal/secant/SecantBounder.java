package org.cleave.dc.internal.secant;

import java.util.List;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.Term;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;

/**
 * Bounds a box of the terms' arguments by one convex program, and splits the axis whose estimator
 * is worst at its solution. A region holds the box, the basis, and the split that was chosen.
 */
final class SecantBounder implements Bounder {

  /** The descent may solve one convex program for this many nodes. */
  private static final int NODES_PER_DESCENT_SOLVE = 20;

  private static final int FREE_DESCENT_SOLVES = 40;

  private final List<Term> terms;
  private final Region root;
  private final Search search;
  private final Relaxation relaxation;
  private final Narrowing narrowing;
  private final Descent descent;
  private long nodes;

  SecantBounder(LiftedProblem problem, Region root, Search search) {
    this.root = root;
    this.search = search;
    terms = problem.terms();
    relaxation = new Relaxation(problem, search);
    narrowing = new Narrowing(relaxation);
    descent = new Descent(problem, search);
  }

  @Override
  public Region root() {
    return root;
  }

  @Override
  public Region bound(Region region) {
    if (region.bound() == Double.POSITIVE_INFINITY) {
      return region;
    }
    nodes++;
    double[] lower = region.lower();
    double[] upper = region.upper();
    relaxation.loadBasis(region.bytes());
    double bound = relaxation.solve(lower, upper, search.target());
    if (bound < search.target() && relaxation.isSolved()) {
      seekIncumbent();
    }
    if (bound >= search.target()) {
      return region.withBound(bound);
    }
    double cutoff = search.cutoff();
    if (bound > Double.NEGATIVE_INFINITY) {
      narrowing.byMultipliers(lower, upper, cutoff);
    }
    return region
        .withBound(bound)
        .withBox(lower, upper)
        .withNumbers(chooseSplit(lower, upper, cutoff))
        .withBytes(relaxation.saveBasis());
  }

  private void seekIncumbent() {
    double value = relaxation.objective();
    boolean better = value + Tolerances.PROGRESS * search.tolerance(value) < search.bestValue();
    if (better || descent.solves() < FREE_DESCENT_SOLVES + nodes / NODES_PER_DESCENT_SOLVE) {
      descent.runFrom(relaxation);
    }
  }

  private double[] chooseSplit(double[] lower, double[] upper, double cutoff) {
    int axis = -1;
    double level = 0;
    double worst = 0;
    for (int k = 0; k < lower.length; k++) {
      double gap = relaxation.gap(k);
      double point = terms.get(k).splitPoint(lower[k], upper[k], relaxation.argument(k));
      if (gap > worst && !Double.isNaN(point)) {
        worst = gap;
        axis = k;
        level = point;
      }
    }
    if (axis < 0) {
      return new double[0];
    }
    if (relaxation.boundAt(axis, level) >= cutoff) {
      return new double[] {
        axis,
        narrowing.edge(axis, level, lower[axis], cutoff),
        narrowing.edge(axis, level, upper[axis], cutoff)
      };
    }
    return new double[] {axis, level, level};
  }

  @Override
  public List<Region> split(Region region) {
    double[] split = region.numbers();
    if (split.length == 0) {
      return List.of();
    }
    int axis = (int) split[0];
    return List.of(region.splitAt(axis, split[1]).get(0), region.splitAt(axis, split[2]).get(1));
  }
}
