package org.cleave.dc.internal.secant;

import java.util.List;
import org.cleave.dc.internal.Tolerances;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.Term;
import org.cleave.engine.Sketch;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;

/**
 * Bounds a box of the terms' arguments by one convex program, and splits the axis whose estimator
 * is worst. A region holds the box, the basis, and the split that was chosen.
 *
 * <p>Far from the optimum only one thing matters, whether the bound reaches the cutoff. So a solve
 * gives up when that looks out of reach, and is finished only where a split would not help.
 */
final class SecantBounder implements Bounder {
  /**
   * A solve gives up when the cutoff looks more than so many steps away. A large program's steps
   * are too short to tell, so it is always finished.
   */
  private static final double PATIENCE = 10;

  /**
   * An unfinished solve has a noisy solution, so this much of an axis's midpoint gap adds to its
   * gap there.
   */
  private static final double MIDPOINT_GAP_WEIGHT = 0.5;

  private final List<Term> terms;
  private final double patience;
  private final Region root;
  private final Search search;
  final SecantRelaxation relaxation;
  private final Probing probing;
  private final Descent descent;

  SecantBounder(LiftedProblem problem, Region root, Search search) {
    this.root = root;
    this.search = search;
    terms = problem.terms();
    patience = problem.isLarge() ? Double.POSITIVE_INFINITY : PATIENCE;
    relaxation = new SecantRelaxation(problem, search);
    probing = new Probing(problem, relaxation);
    descent = new Descent(problem, search);
  }

  @Override
  public Region root() {
    return root;
  }

  @Override
  public Region bound(Region region) {
    Node node = new Node(region);
    relaxation.loadBasis(region.bytes());
    if (!solve(node)) {
      return node.closed();
    }
    if (probing.pays(node, search.target())) {
      probing.narrow(node, search.cutoff());
      if (!solve(node)) {
        return node.closed();
      }
    }
    chooseSplit(node);
    return node.open(relaxation.saveBasis());
  }

  /** Bounds and narrows a node, and looks for incumbents in it. Returns whether it stays open. */
  boolean solve(Node node) {
    double target = search.target();
    node.raise(
        relaxation.solve(
            node, target, Double.isFinite(target) ? patience : Double.POSITIVE_INFINITY));
    if (node.bound() < target
        && !relaxation.isSolved()
        && !(relaxation.totalGap() > target - node.bound())) {
      node.raise(relaxation.solve(node, target, Double.POSITIVE_INFINITY));
    }
    if (node.bound() < target) {
      search.reportBound(node.bound());
      descent.consider(relaxation);
    }
    if (node.bound() >= search.target()) {
      return false;
    }
    node.narrow(relaxation, search.cutoff());
    return true;
  }

  Descent descent() {
    return descent;
  }

  /** Plans a split by the last solve, unless the estimators are as good as exact. */
  void chooseSplit(Node node) {
    double total = 0;
    double worst = 0;
    int axis = -1;
    double level = 0;
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      double score =
          relaxation.gap(k) + MIDPOINT_GAP_WEIGHT * term.midpointGap(node.lower[k], node.upper[k]);
      double point = term.splitPoint(node.lower[k], node.upper[k], relaxation.argument(k));
      total += Math.max(0, score);
      if (score > worst && !Double.isNaN(point)) {
        worst = score;
        axis = k;
        level = point;
      }
    }
    double size = Double.isFinite(node.bound()) ? Math.abs(node.bound()) : 0;
    if (axis >= 0
        && total > Tolerances.PROGRESS * search.tolerance(size) + Tolerances.VALUE_NOISE * size) {
      node.splitAt(relaxation, axis, level, search.cutoff());
    }
  }

  @Override
  public List<Region> split(Region region) {
    return Split.notedIn(region).partsOf(region);
  }

  @Override
  public Sketch sketch(Region region) {
    return Split.notedIn(region).draw(region);
  }
}
