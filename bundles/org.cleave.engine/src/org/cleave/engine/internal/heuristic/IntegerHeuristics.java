package org.cleave.engine.internal.heuristic;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cleave.engine.internal.jump.JumpSearch;
import org.cleave.engine.internal.node.BoundChanges;
import org.cleave.engine.internal.node.CutProgram;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.internal.node.Trials;
import org.cleave.engine.internal.part.Part;
import org.jspecify.annotations.Nullable;

/** The heuristics for integers: when each applies, and how much work one run of it may take. */
public final class IntegerHeuristics {
  /** The pivots that a share of the work gets for free, and those that one run gets at least. */
  private static final long FREE_PIVOTS = 10_000;

  private static final long LEAST_PIVOTS = 1500;

  /** A run may also take the work so far over this. */
  private static final int RUNS_IN_ALL_WORK = 30;

  /** A run costs at least so many pivots, so that those that end in propagation are charged too. */
  private static final int RUN_PIVOTS = 50;

  /**
   * Sub-solves wait for this much work, which a small model does not reach. Each gets a part of it.
   */
  private static final long WORK_BEFORE_SUB_SOLVES = 300_000_000;

  private static final long LEAST_SUB_SOLVE_WORK = 20_000_000;

  /** What fix-and-propagate may spend for each entry of the rows. */
  private static final long WORK_PER_ENTRY = 1000;

  /**
   * A run that is cut short finds nothing, so until there is a point runs are longer and fewer.
   * Before the root's probing and cuts, which may bring one, they stay short.
   */
  private static final int FACTOR_WITHOUT_POINT = 4;

  private static final int DIVE_BACKTRACKS = 2;

  private final Node node;
  private final Trials trials;
  private final @Nullable CutProgram program;
  private final Dive dive;
  private final Completion loop;
  private final SubSolver solver;
  private final Subproblem root;
  private @Nullable JumpSearch jumps;
  private @Nullable FixAndPropagate fixing;
  private @Nullable SubSolves subSolves;
  private @Nullable LocalTree localTree;
  private Subproblem start;
  private double[] point = {};
  private @Nullable Runnable rewind;
  private boolean isAtNode;
  private int dives;

  /** The work up to the first relaxed point. A sub-solve has a like cost before it can branch. */
  private long coldStartWork;

  /** Takes the node loop, which settles the continuous rest once the integers are fixed. */
  public IntegerHeuristics(
      Node node, Trials trials, Optional<CutProgram> program, Completion loop, SubSolver solver) {
    this.solver = solver;
    this.loop = loop;
    this.node = node;
    this.trials = trials;
    this.program = program.orElse(null);
    dive = new Dive(node, trials, loop);
    root = Subproblem.of(node.shared().root());
    start = root;
  }

  /** Those that search the whole problem move the domain to the root, so they come last. */
  public List<Heuristic> list() {
    List<Heuristic> all = new ArrayList<>();
    all.add(new Turn(Part.FEASIBILITY_JUMP, Heuristic.Timing.FIRST));
    all.add(new Turn(Part.FIX_AND_PROPAGATE, Heuristic.Timing.FIRST));
    all.add(new Turn(Part.ANNEALING, Heuristic.Timing.FIRST));
    for (Part part :
        List.of(
            Part.ROUNDING,
            Part.DIVING,
            Part.PUMP,
            Part.FIX_AND_PROPAGATE,
            Part.SWAPS,
            Part.ANNEALING,
            Part.LOCAL_TREE,
            Part.RENS,
            Part.RINS,
            Part.MUTATION)) {
      all.add(new Turn(part, Heuristic.Timing.NODE));
    }
    return all;
  }

  /** Takes the node that was just bounded. */
  public void startAt(Subproblem bounded) {
    start = bounded;
    coldStartWork = coldStartWork == 0 ? node.work().total() : coldStartWork;
    rewind = null;
    isAtNode = true;
  }

  private boolean applies(Part part) {
    boolean takesAnyPoint = node.search().target() == Double.POSITIVE_INFINITY;

    boolean hasRelaxation =
        isAtNode || node.shared().boundedRoot().filter(start::equals).isPresent();
    return switch (part) {
      case FIX_AND_PROPAGATE -> takesAnyPoint && (fixing == null || fixing.hasOtherChoices());
      case ROUNDING, DIVING -> hasRelaxation;
      case PUMP -> hasRelaxation && program != null && takesAnyPoint;
      case FEASIBILITY_JUMP, SWAPS -> jumps().applies();
      case ANNEALING -> !node.domain().terms().isEmpty() && jumps().canAnneal();
      case LOCAL_TREE -> LocalTree.suits(node.domain());
      case RENS -> takesAnyPoint;
      default -> node.search().bestPoint().isPresent();
    };
  }

  private void runAtNode(Part part) {
    DiveRule[] rules = DiveRule.values();
    Objects.requireNonNull(rewind).run();
    switch (part) {
      case ROUNDING -> dive.complete(start, point);
      case DIVING -> dive.run(start, rules[dives++ % rules.length], DIVE_BACKTRACKS, allowance());
      default ->
          new Pump(node, Objects.requireNonNull(program), dive).run(start, point, allowance());
    }
  }

  private void runAtRoot(Part part) {
    isAtNode = false;
    if (!node.domain().load(BoundChanges.NONE, node.search().cutoff())) {
      return;
    }
    Subproblem warmRoot = node.shared().boundedRoot().orElse(start);
    long allowed = LEAST_SUB_SOLVE_WORK + coldStartWork + allowance();
    switch (part) {
      case FEASIBILITY_JUMP -> jumps().jump(root, 0);
      case FIX_AND_PROPAGATE ->
          fixing()
              .run(
                  root,
                  loop,
                  WORK_PER_ENTRY * jumps().entries() + node.work().total() / RUNS_IN_ALL_WORK);
      case SWAPS -> jumps().jump(warmRoot, node.work().total() / RUNS_IN_ALL_WORK / 3);
      case ANNEALING -> jumps().anneal(warmRoot);
      case LOCAL_TREE -> localTree().search(point, LEAST_SUB_SOLVE_WORK + allowance());
      case RENS -> subSolves().searchNearRelaxed(point, allowed);
      case RINS -> subSolves().searchBetween(point, allowed);
      default -> subSolves().searchNearBest(allowed);
    }
    node.domain().load(BoundChanges.NONE, node.search().cutoff());
  }

  private JumpSearch jumps() {
    if (jumps == null) {
      jumps = new JumpSearch(node, dive::complete);
    }
    return jumps;
  }

  private FixAndPropagate fixing() {
    if (fixing == null) {
      fixing = new FixAndPropagate(node);
    }
    return fixing;
  }

  private LocalTree localTree() {
    if (localTree == null) {
      localTree = new LocalTree(node);
    }
    return localTree;
  }

  private SubSolves subSolves() {
    if (subSolves == null) {
      subSolves = new SubSolves(node, solver);
    }
    return subSolves;
  }

  private long allowance() {
    long usual = LEAST_PIVOTS * trials.pivotWork() + node.work().total() / RUNS_IN_ALL_WORK;
    return node.search().target() == Double.POSITIVE_INFINITY
            && node.shared().boundedRoot().isPresent()
        ? FACTOR_WITHOUT_POINT * usual
        : usual;
  }

  private final class Turn implements Heuristic {
    private final Part part;
    private final Timing timing;

    Turn(Part part, Timing timing) {
      this.part = part;
      this.timing = timing;
    }

    @Override
    public Part part() {
      return part;
    }

    @Override
    public Timing timing() {
      return timing;
    }

    private boolean usesRelaxation() {
      return part == Part.ROUNDING || part == Part.DIVING || part == Part.PUMP;
    }

    @Override
    public double freeWork() {
      if (timing == Timing.FIRST) {
        return 1;
      }
      // A local solve cannot be cut short, so the share must cover one.
      long firstStep =
          part == Part.LOCAL_TREE ? LocalMethods.usualWork(node.preparation().problem()) : 0;
      return part.share()
              * (usesRelaxation() ? FREE_PIVOTS * trials.pivotWork() : -WORK_BEFORE_SUB_SOLVES)
          - firstStep;
    }

    @Override
    public boolean applies() {
      return start.region().bound() < node.search().target()
          && IntegerHeuristics.this.applies(part);
    }

    @Override
    public void run() {
      if (timing == Timing.NODE) {
        if (rewind == null) {
          point = node.point().clone();
          rewind = trials.mark();
        }
        node.work().add(RUN_PIVOTS * trials.pivotWork());
      }
      if (usesRelaxation()) {
        runAtNode(part);
      } else {
        runAtRoot(part);
      }
    }
  }
}
