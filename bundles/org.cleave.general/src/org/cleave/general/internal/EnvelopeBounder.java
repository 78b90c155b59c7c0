package org.cleave.general.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.cleave.engine.Sketch;
import org.cleave.engine.internal.core.Domain;
import org.cleave.engine.internal.core.LocalSearch;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.reform.internal.lift.Propagator;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.LinearRanges;
import org.cleave.reform.internal.term.Term;

/**
 * Bounds a node of the lifted problem: branch-and-reduce after Ryoo and Sahinidis (1996), on the
 * polyhedral relaxations of Tawarmalani and Sahinidis (2005).
 *
 * <p>A pass propagates the ranges, solves the relaxation while new cuts pay, and narrows the ranges
 * again by its multipliers and by probing. Passes repeat while the box shrinks much. Every range
 * and cut holds for each feasible point of the node whose value is under the cutoff.
 */
final class EnvelopeBounder implements Bounder {
  private static final int NODE_PASSES = 3;
  private static final int ROOT_PASSES = 30;
  private static final int MANY_ROWS = 1000;
  private static final int FEW_AXES = 10;

  /** A pass must take this share off some range to earn another. */
  private static final double WORTHWHILE_SHRINK = 0.3;

  private final EnvelopePlan plan;
  private final Search search;
  final List<Term> terms;
  private final Propagator propagator;
  final LinearRelaxation relaxation;
  final RangeProbe probe;
  final Branching branching;
  final LocalSearch localSearch;
  private final CutLoop cutLoop;
  private final InfiniteRanges infiniteRanges;
  private BiPredicate<Box, Double> propagation;
  private double bound;

  EnvelopeBounder(EnvelopePlan plan, Search search) {
    this.plan = plan;
    this.search = search;
    terms = plan.lifting.newTerms(search::check);
    propagator = new Propagator(plan.lifting, terms, search::check);
    propagation = propagator::propagate;
    relaxation = new LinearRelaxation(plan.lifting, terms, plan.sides, search);
    plan.smoothTerms.ifPresent(exact -> relaxation.keepExact(exact, plan.newRootBox()));
    probe = new RangeProbe(relaxation, plan.continuousAxes);
    branching = new Branching(plan, terms);
    localSearch = new LocalSearch(plan.preparation, plan.axes.length > 0, search);
    cutLoop = new CutLoop(plan, search, relaxation, branching, localSearch);
    infiniteRanges = new InfiniteRanges(plan, search);
  }

  @Override
  public Region root() {
    NodeData data = new NodeData(0, Branching.Split.NONE, new double[plan.axes.length], List.of());
    return plan.regionOf(plan.newRootBox()).withNumbers(data.toNumbers());
  }

  @Override
  public Region bound(Region region) {
    Box box = plan.boxOf(region, search.target());
    Region bounded = bound(region, box, true);
    if (NodeData.isRoot(region) && bounded.bound() < search.target() && !box.isEmpty()) {
      plan.keepRootRanges(box, search.target());
    }
    return bounded;
  }

  /** Leaves the propagation of every box from now on to the engine's domain. */
  void propagateBy(Domain domain) {
    propagation = (box, cutoff) -> domain.propagate(cutoff);
  }

  /** Bounds a region within a box, which it narrows. Only the gain of its own split is learnt. */
  Region bound(Region region, Box box, boolean wasSplit) {
    if (plan.isInfeasible()) {
      return region.withBound(Double.POSITIVE_INFINITY);
    }
    NodeData node = NodeData.of(region);
    boolean isRoot = node.depth == 0;
    bound = region.bound();
    relaxation.load(node.cuts, region.bytes());
    if (isRoot) {
      localSearch.searchFromStart();
    }
    tighten(box, node.depth);
    if (wasSplit && node.split.column() >= 0) {
      double gain = (bound - region.bound()) / (search.target() - region.bound());
      branching.learn(node.split.column(), isClosed() ? 1 : gain, region, box);
    }
    if (isClosed()) {
      return region.withBound(bound);
    }
    if (isRoot) {
      branching.measureAgainst(box);
    }
    if (plan.axes.length > 0 && !plan.preparation.hasIntegers()) {
      cutLoop.assessBelowBounds(box);
    }
    branching.defer(infiniteRanges.deferredAxes(box));
    Branching.Split split =
        branching.choose(relaxation.point, box, relaxation.status() == LpStatus.OPTIMAL);
    if (split.column() < 0 && plan.preparation.areFixedIn(box)) {
      bound = Math.max(bound, Math.min(cutLoop.solveExactly(), search.cutoff()));
    }
    NodeData data =
        new NodeData(node.depth + 1, split, plan.onAxes(relaxation.point), relaxation.tightCuts());
    return plan.regionOf(box)
        .withNumbers(data.toNumbers())
        .withBound(bound)
        .withBytes(relaxation.simplex.saveBasis());
  }

  private void tighten(Box box, int depth) {
    int passes = depth == 0 ? ROOT_PASSES : NODE_PASSES;
    for (int pass = 1; ; pass++) {
      // A cutoff at the target would cap the final bound there; a convex root can prove more.
      double cutoff = depth == 0 && pass == 1 ? loosened(search.bestValue()) : search.cutoff();
      boundByRanges(box, cutoff);
      if (isClosed()) {
        return;
      }
      boolean seeded =
          depth == 0 || relaxation.isSmooth() || relaxation.status() == LpStatus.UNBOUNDED;
      relax(box, seeded, cutoff);
      double seededValue = search.bestValue();
      if (!isClosed() && pass == 1) {
        searchLocally(box, depth);
      }
      // With nothing to split, the tangents at a better point are what may close the gap.
      boolean reseeds = plan.axes.length == 0 && search.bestValue() < seededValue;
      if (isClosed() || pass == passes || !(reduce(box, depth, pass) || reseeds)) {
        return;
      }
    }
  }

  /** Propagates the ranges, and takes the bounds that need no linear program. */
  private void boundByRanges(Box box, double cutoff) {
    if (terms.isEmpty() || propagation.test(box, cutoff)) {
      long before = box.clock();
      bound = Math.max(bound, Math.min(cutoff, infiniteRanges.boundFit(box, cutoff)));
      if (!box.isEmpty() && (box.clock() == before || propagation.test(box, cutoff))) {
        bound = Math.max(bound, LinearRanges.of(plan.lifting.objective(), box).lower());
        return;
      }
    }
    bound = Math.max(bound, cutoff);
  }

  private double loosened(double value) {
    return value + search.tolerance(value);
  }

  private void relax(Box box, boolean seeded, double cutoff) {
    relaxation.setBox(box);
    if (seeded) {
      cutLoop.seed(box);
    }
    bound = Math.max(bound, cutLoop.run(box, cutoff));
  }

  private void searchLocally(Box box, int depth) {
    boolean dives =
        depth == 0
            && search.bestValue() == Double.POSITIVE_INFINITY
            && relaxation.status() == LpStatus.OPTIMAL
            && plan.axes.length > FEW_AXES
            && !plan.preparation.hasIntegers()
            && !relaxation.isSmooth();
    if (dives) {
      new SpatialDive(plan, terms, relaxation, search).run(box.copy(), localSearch);
      localSearch.insist();
    }
    if (!isClosed()) {
      localSearch.visit(relaxation.point, box);
    }
    if (bound == Double.NEGATIVE_INFINITY && !terms.isEmpty()) {
      cutLoop.seekRay(box);
    }
  }

  /** Narrows the box, and returns whether another pass is due. */
  private boolean reduce(Box box, int depth, int pass) {
    if (terms.isEmpty()) {
      return false;
    }
    Box before = box.copy();
    double cutoff = search.cutoff();
    relaxation.narrowByMultipliers(box, cutoff);
    boolean probes =
        !box.isEmpty()
            && !splitsAreCheaper(box)
            && plan.continuousAxes.length > 0
            && probe.isAllowed()
            && (depth == 0 || (pass == 1 && probe.isDue(depth)));
    if (probes) {
      probe.narrow(box, cutoff);
    }
    // Below the root, a split does more than a pass that only the multipliers have earned.
    boolean mayRepeat = depth == 0 || probes || plan.preparation.hasIntegers();
    boolean shrunk =
        !box.isEmpty()
            && ((mayRepeat && hasShrunk(before, box)) || infiniteRanges.narrow(box, cutoff, bound));
    if (box.isEmpty()) {
      bound = Math.max(bound, cutoff);
      return false;
    } else if (shrunk) {
      return true;
    }
    if (probes) {
      relax(box, false, cutoff);
    }
    return false;
  }

  private boolean hasShrunk(Box before, Box box) {
    for (int j = 0; j < box.size(); j++) {
      if (box.width(j) < (1 - WORTHWHILE_SHRINK) * before.width(j)
          && (plan.axes.length == 0 || Arrays.binarySearch(plan.axes, j) >= 0)) {
        return true;
      }
    }
    return false;
  }

  /** A probe of a large program moves its whole solution, and few axes need few splits. */
  private boolean splitsAreCheaper(Box box) {
    return relaxation.isSmooth()
        || (plan.lifting.rows().size() > MANY_ROWS
            && plan.axes.length <= FEW_AXES
            && Arrays.stream(plan.axes).allMatch(j -> Double.isFinite(box.width(j))));
  }

  private boolean isClosed() {
    return bound >= search.target();
  }

  @Override
  public List<Region> split(Region region) {
    Branching.Split split = NodeData.splitIn(region.numbers());
    return split.column() < 0
        ? List.of()
        : region.splitAt(Arrays.binarySearch(plan.axes, split.column()), split.level());
  }

  @Override
  public Sketch sketch(Region region) {
    Sketch sketch = Sketch.box(region.lower(), region.upper());
    Branching.Split split = NodeData.splitIn(region.numbers());
    boolean open = split.column() >= 0 && region.bound() < search.target();
    if (!open) {
      return sketch;
    }
    return sketch
        .withSolution(new double[0], new double[0], NodeData.of(region).solution)
        .withCut(Arrays.binarySearch(plan.axes, split.column()), split.level());
  }

  @Override
  public String advice(Region region) {
    Box box = plan.boxOf(region, search.target());
    Box narrowed = box.copy();
    boolean feasible = propagator.propagate(narrowed, search.bestValue());
    int split = NodeData.splitIn(region.numbers()).column();
    return Advice.of(plan.lifting, terms, feasible ? narrowed : box, split);
  }
}
