package org.cleave.engine.internal.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.Sketch;
import org.cleave.engine.internal.branching.IntegerBranching;
import org.cleave.engine.internal.branching.SpatialBranching;
import org.cleave.engine.internal.feasibility.Refutation;
import org.cleave.engine.internal.heuristic.IntegerHeuristics;
import org.cleave.engine.internal.node.BoundChanges;
import org.cleave.engine.internal.node.Branch;
import org.cleave.engine.internal.node.Domain;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Relaxator;
import org.cleave.engine.internal.node.SharedState;
import org.cleave.engine.internal.node.Split;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.internal.node.Trials;
import org.cleave.engine.internal.node.WarmStart;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the nodes of one thread, for every built-in method but the paper's: branch-and-reduce
 * after Ryoo and Sahinidis (1996), with the bound left to a {@link Relaxator}. A pass over a node
 * is
 *
 * <pre>propagate → relax and separate → seek points → tighten</pre>
 *
 * <p>Passes repeat while the ranges shrink much or the best point improves, and then the node is
 * branched. Invariant: every range, cut and bound holds for each feasible point of the node whose
 * value is under the cutoff. A step that a relaxator has no part for costs nothing.
 */
public final class NodeLoop implements Bounder {
  /** A node is bounded again at most so often, when trials have cut its relaxed point off. */
  private static final int MOST_REPEATS = 8;

  /** The root starts again once it has fixed this share of the integers, up to so many rounds. */
  private static final double RESTART_SHARE = 0.1;

  private static final int MOST_ROOT_ROUNDS = 8;

  private final SharedState shared;
  private final Search search;
  private final Node node;
  private final Domain domain;
  private final Relaxator relaxator;
  private final Propagation propagation;
  private final CutRounds cutRounds;
  private final HeuristicScheduler heuristics;
  private final SpatialBranching spatial;
  private final @Nullable IntegerParts integers;

  /** The parts that only a problem with integers has. */
  private record IntegerParts(
      IntegerBranching branching,
      IntegerHeuristics heuristics,
      Optional<RootCuts> rootCuts,
      Refutation refutation) {}

  public NodeLoop(SharedState shared, Search search, Meter meter) {
    this.shared = shared;
    this.search = search;
    node = new Node(shared, search, meter);
    domain = node.domain();
    relaxator = shared.plan().newRelaxator(node);
    propagation = new Propagation(node, relaxator);
    spatial = new SpatialBranching(node, relaxator);
    List<Heuristic> all = new ArrayList<>(relaxator.heuristics());
    integers = node.preparation().hasIntegers() ? integerParts(all) : null;
    heuristics = new HeuristicScheduler(node, all);
    cutRounds = new CutRounds(node, relaxator, heuristics);
  }

  private IntegerParts integerParts(List<Heuristic> all) {
    Trials trials = relaxator.trials().orElseGet(() -> new RelaxatorTrials(node, relaxator));
    IntegerHeuristics dives =
        new IntegerHeuristics(
            node,
            trials,
            relaxator.cutProgram(),
            part -> solve(part, Node.Origin.HEURISTIC),
            work -> SubSearch.run(node, work));
    all.addAll(dives.list());

    return new IntegerParts(
        new IntegerBranching(node, trials),
        dives,
        relaxator.cutProgram().map(program -> new RootCuts(node, relaxator, program)),
        new Refutation(node.preparation().problem()));
  }

  /**
   * Bounds the whole problem. With integers it does so again while that finds a better point, and
   * starts over with probing and cuts whenever many of them have been fixed.
   */
  public Subproblem boundRoot() {
    Subproblem root = Subproblem.of(shared.root());
    if (integers == null) {
      return withoutBranching(root);
    }
    root = seekFirstPoints(root, integers);
    boolean open =
        root.region().bound() < search.target() && domain.load(BoundChanges.NONE, search.cutoff());
    long unfixed = Long.MAX_VALUE;
    for (int round = 1; open; round++) {
      boolean restarts = hasFixedMany(unfixed);
      unfixed = restarts ? unfixedCount() : unfixed;
      if (restarts && !propagation.probeBinaries()) {
        break;
      }
      root =
          branch(
              restarts ? solveWithRootCuts(root, integers) : solve(root, Node.Origin.ROOT),
              integers);
      if (!isOpen(root)) {
        return root;
      }
      shared.share(domain.box());
      shared.setBoundedRoot(root);
      boolean fixedMany = hasFixedMany(unfixed);
      boolean again = seekPoints(root, integers) || fixedMany;
      if (!again || round == MOST_ROOT_ROUNDS) {
        return root;
      }
      // The heuristics have moved the domain, and nothing that they left in it is proved.
      open = domain.load(BoundChanges.NONE, search.cutoff()) && domain.propagate(search.cutoff());
    }
    return closed(root);
  }

  /** Bounds one of the parts of a parent; of an integer branch, part 1 is the upper. */
  public Subproblem bound(Subproblem part, int index, Subproblem parent) {
    if (integers == null) {
      return withoutBranching(part);
    }
    Branch branch = parent.branch();
    Subproblem bounded =
        domain.load(part.changes(), search.cutoff())
            ? solve(part, branch.isInteger() ? Node.Origin.BRANCH : Node.Origin.SPLIT)
            : closed(part);
    double gain =
        isOpen(bounded)
            ? bounded.region().bound() - parent.region().bound()
            : Double.POSITIVE_INFINITY;
    if (branch.isInteger()) {
      shared.gains().learn(branch.variable(), branch.value(), index == 1, gain);
    } else {
      shared.gains().learnSplit(branch.value(), gain);
    }
    Subproblem branched = branch(bounded, integers);
    if (branch.isInteger() && isOpen(branched)) {
      int moved = Math.max(0, branched.changes().size() - part.changes().size());
      shared.gains().learnInferences(branch.variable(), index == 1, moved);
    }
    seekPoints(branched, integers);
    return branched;
  }

  /** Returns the domain of the node that was bounded last. */
  public Domain domain() {
    return domain;
  }

  private Subproblem withoutBranching(Subproblem part) {
    boolean isRoot = isRoot(part.region());
    if (!domain.load(BoundChanges.NONE, propagation.cutoffOfPass(isRoot))) {
      return closed(part);
    }
    Subproblem bounded = solve(part, isRoot ? Node.Origin.ROOT : Node.Origin.SPLIT);
    if (isRoot && isOpen(bounded) && domain.propagates()) {
      shared.share(domain.box());
    }
    return bounded;
  }

  private boolean isRoot(Region region) {
    return region.numbers().length == 0
        && Arrays.equals(region.lower(), shared.root().lower())
        && Arrays.equals(region.upper(), shared.root().upper());
  }

  /** Runs the passes over a region within the domain, and notes its spatial split. */
  private Subproblem solve(Subproblem part, Node.Origin origin) {
    Region region = part.region();
    NodeData inherited = NodeData.of(region);
    int depth = origin == Node.Origin.ROOT ? inherited.depth : Math.max(1, inherited.depth);
    double[] lower = region.lower();
    double[] upper = region.upper();
    node.begin(origin, depth, region.bound());
    domain.because(Part.SPATIAL_BRANCHING);
    domain.narrowAxes(lower, upper);
    relaxator.load(new WarmStart(inherited.position, region.bytes(), part.cuts()));
    Split split = runPasses();
    if (origin == Node.Origin.SPLIT && inherited.split.exists()) {
      spatial.learn(inherited.split.axis(), region);
    }
    if (node.isClosed()) {
      return Subproblem.of(region.withBound(node.bound()));
    }
    WarmStart start = relaxator.save();
    domain.copyAxes(lower, upper);
    Region narrowed = region.withBound(node.bound()).withBox(lower, upper).withBytes(start.bytes());
    return new Subproblem(
        new NodeData(depth + 1, split, start.position()).noteIn(narrowed),
        part.changes(),
        Branch.SPATIAL,
        start.cuts());
  }

  private Split runPasses() {
    int most = node.depth() == 0 ? relaxator.passes().atRoot() : relaxator.passes().inTree();
    if (node.depth() == 0) {
      heuristics.run(Heuristic.Timing.START);
    }
    while (true) {
      if (!propagation.beforeSolve()) {
        return Split.NONE;
      }
      double target = search.target();
      cutRounds.run();
      if (node.isClosed()) {
        return Split.NONE;
      }
      heuristics.run(Heuristic.Timing.PASS);
      if (node.isClosed()) {
        return Split.NONE;
      }
      int mark = domain.mark();
      boolean mayRepeat = node.pass() < most;
      boolean again = propagation.afterSolve(mayRepeat) || search.target() < target;
      if (node.isClosed()) {
        return Split.NONE;
      }
      if (!(again && mayRepeat)) {
        Split split = node.origin() == Node.Origin.HEURISTIC ? Split.NONE : spatial.choose();
        if (split.exists() || node.origin() == Node.Origin.HEURISTIC) {
          return split;
        }
        // What was narrowed since the solve may close a node that can no longer be split.
        if (domain.mark() == mark
            || node.pass() > most
            || !node.preparation().areFixedIn(domain.box())) {
          solveExactly();
          return split;
        }
      }
    }
  }

  private void solveExactly() {
    if (node.preparation().areFixedIn(domain.box())
        && node.preparation().allows(Part.EXACT_SOLVE)) {
      Part caller = node.work().enter(Part.EXACT_SOLVE);
      relaxator.solveExactly();
      node.work().leave(caller, node.isClosed() ? 1 : 0);
    }
  }

  private Subproblem solveWithRootCuts(Subproblem root, IntegerParts parts) {
    RootCuts cuts = parts.rootCuts().orElse(null);
    if (cuts == null) {
      return solve(root, Node.Origin.ROOT);
    }
    cuts.strengthenRows();
    Subproblem bounded = solve(root, Node.Origin.ROOT);
    if (!isOpen(bounded)) {
      return bounded;
    }
    cuts.run();
    return solve(
        Subproblem.of(bounded.region().withBound(node.bound()).withBytes(relaxator.save().bytes())),
        Node.Origin.ROOT);
  }

  /**
   * Chooses the branch of a node that was just bounded, and bounds it again while that narrows it.
   */
  private Subproblem branch(Subproblem first, IntegerParts parts) {
    Subproblem bounded = first;
    for (int repeat = 0; isOpen(bounded) && domain.propagate(search.cutoff()); repeat++) {
      boolean canSplit = NodeData.of(bounded.region()).split.exists();
      boolean mayRepeat = repeat < MOST_REPEATS;
      Branch branch =
          canSplit && relaxator.scoresIntegers()
              ? Branch.SPATIAL
              : parts
                  .branching()
                  .choose(bounded.region().bound(), canSplit, spatial.error(), mayRepeat);
      if (domain.box().isEmpty() || isRefuted(canSplit, parts)) {
        break;
      } else if (!mayRepeat
          || !parts.branching().isPointCutOff()
          || (canSplit && relaxator.scoresIntegers())) {
        return bounded.withBranch(domain.changes(), branch);
      }
      bounded = solve(bounded, Node.Origin.BRANCH);
    }
    return closed(bounded);
  }

  /**
   * The last branch on an integer, or a node that cannot be split, is worth a pass over the model.
   */
  private boolean isRefuted(boolean canSplit, IntegerParts parts) {
    if (!node.preparation().areFixedIn(domain.box())
        || (canSplit && node.origin() == Node.Origin.SPLIT)
        || !node.preparation().allows(Part.LEAF_REFUTATION)) {
      return false;
    }
    Part caller = node.work().enter(Part.LEAF_REFUTATION);
    boolean refuted = parts.refutation().refutes(domain.box());
    node.work().leave(caller, refuted ? 1 : 0);
    return refuted;
  }

  /**
   * Seeks points before probing and cuts, and returns the root with the bound and basis reached.
   */
  private Subproblem seekFirstPoints(Subproblem root, IntegerParts parts) {
    heuristics.run(Heuristic.Timing.FIRST);
    if (!node.preparation().allows(Part.FIRST_RELAXATION)
        || !domain.load(BoundChanges.NONE, search.cutoff())) {
      return root;
    }
    Subproblem relaxed = solve(root, Node.Origin.HEURISTIC);
    search.reportBound(Math.min(relaxed.region().bound(), search.cutoff()));
    seekPoints(relaxed, parts);
    Region reached = relaxed.region();
    return Subproblem.of(root.region().withBound(reached.bound()).withBytes(reached.bytes()));
  }

  /** Returns whether the heuristics that need a fractional point found a better one. */
  private boolean seekPoints(Subproblem bounded, IntegerParts parts) {
    double before = search.bestValue();
    if (isOpen(bounded) && node.hasPoint() && !node.preparation().isWhole(node.point())) {
      parts.heuristics().startAt(bounded);
      heuristics.run(Heuristic.Timing.NODE);
    }
    return search.bestValue() < before;
  }

  private boolean hasFixedMany(long unfixedBefore) {
    return unfixedCount() < (1 - RESTART_SHARE) * unfixedBefore;
  }

  private long unfixedCount() {
    return Arrays.stream(node.preparation().integers())
        .filter(j -> !domain.box().isFixed(j))
        .count();
  }

  private boolean isOpen(Subproblem part) {
    return part.region().bound() < search.target() && !domain.box().isEmpty();
  }

  /** Returns a node that its bound has closed, or that holds no point under the cutoff. */
  private Subproblem closed(Subproblem part) {
    Region region = part.region();
    return Subproblem.of(
        region.bound() >= search.target() ? region : region.withBound(search.cutoff()));
  }

  @Override
  public Region root() {
    return shared.root();
  }

  @Override
  public Region bound(Region region) {
    return withoutBranching(Subproblem.of(region)).region();
  }

  @Override
  public List<Region> split(Region region) {
    return NodeData.of(region).split.partsOf(region);
  }

  @Override
  public Sketch sketch(Region region) {
    NodeData data = NodeData.of(region);
    Sketch box = Sketch.box(region.lower(), region.upper());
    if (!data.split.exists() || region.bound() >= search.target()) {
      return box;
    }
    Sketch cut = box.withCut(data.split.axis(), data.split.end() / 2 + data.split.start() / 2);
    return data.position.length == 0
        ? cut
        : cut.withSolution(new double[0], new double[0], data.position);
  }

  @Override
  public String advice(Region region) {
    if (!domain.load(BoundChanges.NONE, search.bestValue())) {
      return "";
    }
    node.begin(Node.Origin.HEURISTIC, 1, region.bound());
    domain.narrowAxes(region.lower(), region.upper());
    return relaxator.advice(NodeData.of(region).split.axis());
  }
}
