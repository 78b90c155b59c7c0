package org.cleave.dc.internal.secant;

import java.util.List;
import java.util.Optional;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.Term;
import org.cleave.engine.Sketch;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;

/**
 * Bounds a box by a {@link Decomposition}, and leaves to the secants the nodes that need an exact
 * solve: those where mixing arguments no longer explains the gap. In place of a basis, a region
 * holds the linking rows' multipliers.
 */
final class DecomposingBounder implements Bounder {
  /** The decomposition is used if it closes this share of the secants' gap at the root. */
  private static final double WORTHWHILE = 0.05;

  /** The search for prices stops when the target looks more than so many rounds away. */
  private static final double PATIENCE = 10;

  /** A node is solved exactly if mixing explains less than this share of its gap. */
  private static final double EXPLAINED = 0.25;

  private final Decomposition decomposition;
  private final PriceSearch prices;
  private final SecantBounder secants;
  private final Search search;

  DecomposingBounder(Decomposition decomposition, SecantBounder secants, Search search) {
    this.decomposition = decomposition;
    this.secants = secants;
    this.search = search;
    prices = new PriceSearch(decomposition, search);
  }

  /** Returns the root with its multipliers, given its solved relaxation, if decomposing pays. */
  static Optional<Region> rootFor(
      LiftedProblem problem, Region root, SecantRelaxation solved, Budget budget) {
    Optional<Decomposition> decomposition = Decomposition.of(problem);
    if (decomposition.isEmpty()) {
      return Optional.empty();
    }
    PriceSearch prices = new PriceSearch(decomposition.get(), budget);
    double[] multipliers = prices.multipliersOf(solved);
    double bound =
        prices.run(new Node(root), multipliers, solved.objective(), Double.POSITIVE_INFINITY);
    return bound - root.bound() > WORTHWHILE * (solved.objective() - root.bound())
        ? Optional.of(root.withBound(bound).withBytes(PriceSearch.pack(multipliers)))
        : Optional.empty();
  }

  @Override
  public Region root() {
    return secants.root();
  }

  @Override
  public Region bound(Region region) {
    Node node = new Node(region);
    double[] multipliers = prices.unpack(region.bytes());
    if (search.target() == Double.POSITIVE_INFINITY && !secants.solve(node)) {
      return node.closed();
    }
    if (search.target() < Double.POSITIVE_INFINITY) {
      node.raise(prices.run(node, multipliers, search.target(), PATIENCE));
      if (node.bound() < search.target()) {
        search.reportBound(node.bound());
        secants.descent().consider(prices.meanArguments());
      }
      if (node.bound() >= search.target()) {
        return node.closed();
      }
      node.narrow(decomposition, search.cutoff());
      if (chooseSplit(node)) {
        return node.open(PriceSearch.pack(multipliers));
      } else if (!secants.solve(node)) {
        return node.closed();
      }
    }
    secants.chooseSplit(node);
    return node.open(PriceSearch.pack(multipliers));
  }

  /** Returns false if no split of the mixed arguments would close the gap. */
  private boolean chooseSplit(Node node) {
    double total = 0;
    double worst = 0;
    int axis = -1;
    double level = 0;
    for (int k = 0; k < node.lower.length; k++) {
      Term term = decomposition.groups.get(k).term();
      double midpointGap = term.midpointGap(node.lower[k], node.upper[k]);
      double gap = Math.min(prices.gap(k), 2 * midpointGap);
      double point = term.splitPoint(node.lower[k], node.upper[k], prices.meanArguments()[k]);
      total += gap;

      if (gap > worst && !Double.isNaN(point)) {
        worst = gap;
        axis = k;
        level = point;
      }
    }
    if (axis < 0 || total < EXPLAINED * (search.target() - node.bound())) {
      return false;
    }
    node.splitAt(decomposition, axis, level, search.cutoff());
    return true;
  }

  @Override
  public List<Region> split(Region region) {
    return secants.split(region);
  }

  @Override
  public Sketch sketch(Region region) {
    return secants.sketch(region);
  }
}
