package org.cleave.dc.internal.envelope;

import java.util.Arrays;
import java.util.List;
import org.cleave.convex.internal.lp.LpStatus;
import org.cleave.dc.internal.envelope.term.Box;
import org.cleave.dc.internal.envelope.term.LinearRanges;
import org.cleave.dc.internal.envelope.term.Term;
import org.cleave.engine.Sketch;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;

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
  private static final int NODE_ROUNDS = 12;
  private static final int CONVEX_ROUNDS = 3000;
  private static final int PATIENCE = 30;
  private static final int LEAST_PROBE_PERIOD = 4;

  /** A round of cuts must close this share of the gap to earn another. */
  private static final double WORTHWHILE_GAIN = 0.05;

  /** A pass must take this share off some range to earn another. */
  private static final double WORTHWHILE_SHRINK = 0.3;

  private final EnvelopePlan plan;
  private final Search search;
  private final List<Term> terms;
  private final Propagator propagator;
  private final Relaxation relaxation;
  private final RangeProbe probe;
  private final Branching branching;
  private final Incumbents incumbents;
  private final Escapes escapes;
  private double bound;
  private boolean improved;

  EnvelopeBounder(EnvelopePlan plan, Search search) {
    this.plan = plan;
    this.search = search;
    terms = plan.lifting.newTerms();
    propagator = new Propagator(plan.lifting, terms, search);
    relaxation = new Relaxation(plan.lifting, terms, plan.sides, search);
    probe = new RangeProbe(relaxation, plan.axes);
    branching = new Branching(plan, terms);
    incumbents = new Incumbents(plan, search);
    escapes = new Escapes(plan.problem, search);
  }

  @Override
  public Region root() {
    Region blank = Region.box(new double[0], new double[0]);
    return new NodeData(0, Branching.Split.NONE, plan.newRootBox(), List.of())
        .into(blank, plan.axes);
  }

  @Override
  public Region bound(Region region) {
    if (plan.isInfeasible()) {
      return region.withBound(Double.POSITIVE_INFINITY);
    }
    NodeData node = NodeData.of(region, plan.axes, plan.lifting.columnCount());
    Box box = node.box();
    boolean isRoot = node.depth() == 0;
    bound = region.bound();
    relaxation.load(node.cuts(), region.bytes());
    if (isRoot) {
      incumbents.searchFromStart();
    } else {
      box.markOnly(node.split().column());
    }
    tighten(box, node.depth());
    if (!isRoot && Double.isFinite(search.target() - region.bound())) {
      branching.learn(
          node.split().column(), (bound - region.bound()) / (search.target() - region.bound()));
    }
    if (isClosed()) {
      return region.withBound(bound);
    }
    branching.measureAgainst(box, isRoot);
    Branching.Split split =
        branching.choose(relaxation.point, box, relaxation.status() == LpStatus.OPTIMAL);
    NodeData bounded = new NodeData(node.depth() + 1, split, box, relaxation.tightCuts());
    return bounded
        .into(region, plan.axes)
        .withBound(bound)
        .withBytes(relaxation.simplex.saveBasis());
  }

  private void tighten(Box box, int depth) {
    int passes = depth == 0 ? ROOT_PASSES : NODE_PASSES;
    for (int pass = 1; ; pass++) {
      // The best value needs no licence, so a convex problem keeps its own, tighter bound.
      double cutoff = depth == 0 && pass == 1 ? loosened(search.bestValue()) : search.cutoff();
      if (!terms.isEmpty() && !propagator.propagate(box, cutoff)) {
        bound = Math.max(bound, cutoff);
        return;
      }
      bound = Math.max(bound, LinearRanges.of(plan.lifting.objective(), box).lower());
      if (isClosed()) {
        return;
      }
      relax(box, depth == 0 || relaxation.status() == LpStatus.UNBOUNDED, cutoff);
      if (!isClosed() && pass == 1) {
        searchLocally(box);
      }
      if (isClosed() || pass == passes || !reduce(box, depth, pass)) {
        return;
      }
    }
  }

  private double loosened(double value) {
    return value + search.tolerance(value);
  }

  /** Solves the relaxation, and adds cuts for as long as they pay. */
  private void relax(Box box, boolean seeded, double cutoff) {
    relaxation.setBox(box);
    if (seeded) {
      seed(box);
    }
    improved = false;
    double last = Double.NEGATIVE_INFINITY;
    int idle = 0;
    for (int round = 1; ; round++) {
      bound = Math.max(bound, Math.min(relaxation.solve(search.target()), cutoff));
      search.reportBound(bound);
      if (relaxation.status() == LpStatus.UNBOUNDED) {
        escapes.attempt(relaxation.point, relaxation.simplex.ray());
        if (round < NODE_ROUNDS && cutOffRay(box, round)) {
          continue;
        }
      }
      if (isClosed() || relaxation.status() != LpStatus.OPTIMAL) {
        return;
      }
      improved |= incumbents.offer(relaxation.point);
      double value = relaxation.value();
      double gap = Double.isFinite(search.target()) ? search.target() - value : 1 + Math.abs(value);
      boolean pays = value - last > WORTHWHILE_GAIN * gap && round < NODE_ROUNDS;
      idle = value - last > 1e-4 * gap ? 0 : idle + 1;
      last = value;
      if (!pays) {
        branching.assess(relaxation, box);
        pays =
            (plan.axes.length == 0 || branching.favoursCuts())
                && round < CONVEX_ROUNDS
                && idle < (plan.axes.length == 0 ? PATIENCE : 2);
      }
      if (isClosed() || !pays) {
        return;
      } else if (relaxation.separate(box) == 0) {
        branching.assess(relaxation, box);
        return;
      }
    }
  }

  /** Adds the cuts at the best point, and beside it, so that a free column meets a rising slope. */
  private void seed(Box box) {
    double[] centre = Arrays.copyOf(search.bestPoint().orElse(incumbents.lastLocal()), box.size());
    for (int j = 0; j < plan.lifting.variableCount(); j++) {
      centre[j] = box.clamp(j, centre[j]);
    }
    for (Term term : terms) {
      double value = term.value(centre);
      centre[term.column()] = box.clamp(term.column(), Double.isFinite(value) ? value : 0);
    }
    relaxation.separateAt(centre, box, true);
    for (int sign : Sides.BOTH) {
      double[] beside = new double[centre.length];
      Arrays.setAll(
          beside,
          j ->
              box.clamp(
                  j, centre[j] + sign * 1e-4 * Math.min(box.width(j), 1 + Math.abs(centre[j]))));
      relaxation.separateAt(beside, box, true);
    }
  }

  /** Adds the cuts that a point far along the relaxation's ray violates. */
  private boolean cutOffRay(Box box, int round) {
    double[] ray = relaxation.simplex.ray();
    double largest = Arrays.stream(ray).map(Math::abs).max().orElse(1);
    for (double distance = Math.pow(4, round); distance < 1e12; distance *= 100) {
      double[] far = relaxation.point.clone();
      for (int j = 0; j < far.length; j++) {
        far[j] += distance * ray[j] / largest;
      }
      if (relaxation.separateAt(far, box, false) > 0) {
        return true;
      }
    }
    return false;
  }

  private void searchLocally(Box box) {
    incumbents.visit(relaxation.point, box, improved);
    if (bound == Double.NEGATIVE_INFINITY && !terms.isEmpty()) {
      escapes.attemptWithin(box, incumbents.lastLocal());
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
            && plan.axes.length > 0
            && (depth == 0 || (pass == 1 && depth % probePeriod() == 0));
    if (probes) {
      probe.narrow(box, cutoff);
    }
    if (box.isEmpty()) {
      bound = Math.max(bound, cutoff);
      return false;
    }
    for (int j = 0; j < box.size(); j++) {
      if (box.width(j) < (1 - WORTHWHILE_SHRINK) * before.width(j)
          && (plan.axes.length == 0 || Arrays.binarySearch(plan.axes, j) >= 0)) {
        return true;
      }
    }
    if (probes) {
      relax(box, false, cutoff);
    }
    return false;
  }

  /**
   * Probing costs two solves for each axis, so it comes at longer intervals when there are many.
   */
  private int probePeriod() {
    return Math.max(LEAST_PROBE_PERIOD, plan.axes.length / 10);
  }

  private boolean isClosed() {
    return bound >= search.target();
  }

  @Override
  public List<Region> split(Region region) {
    Branching.Split split = NodeData.splitOf(region);
    return split.column() < 0
        ? List.of()
        : region.splitAt(Arrays.binarySearch(plan.axes, split.column()), split.level());
  }

  @Override
  public Sketch sketch(Region region) {
    Sketch sketch = Sketch.box(region.lower(), region.upper());
    Branching.Split split = NodeData.splitOf(region);
    boolean open = split.column() >= 0 && region.bound() < search.target();
    return open
        ? sketch.withCut(Arrays.binarySearch(plan.axes, split.column()), split.level())
        : sketch;
  }

  @Override
  public String advice(Region region) {
    Box box = NodeData.of(region, plan.axes, plan.lifting.columnCount()).box();
    for (int j = 0; j < plan.lifting.variableCount(); j++) {
      if (Double.isInfinite(box.width(j))) {
        return "give " + plan.lifting.nameOf(j) + " finite bounds";
      }
    }
    return "keep the variables away from poles and the edges of domains, rescale the model, or allow a wider gap";
  }
}
