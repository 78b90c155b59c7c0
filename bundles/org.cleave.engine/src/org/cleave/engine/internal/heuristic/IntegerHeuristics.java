package org.cleave.engine.internal.heuristic;

import java.util.List;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.internal.node.Trials;
import org.cleave.engine.internal.part.Part;
import org.jspecify.annotations.Nullable;

/** The heuristics that start from a fractional point: rounding, dives and neighbourhoods. */
public final class IntegerHeuristics {
  /** The pivots that all of them get for free, and that one run gets at least. */
  private static final long FREE_PIVOTS = 3000;

  private static final long LEAST_PIVOTS = 1500;

  /** The sum of their shares of the work. */
  private static final double ALL_SHARES = 0.3;

  /** A run may also take the work so far over this. */
  private static final int RUNS_IN_ALL_WORK = 30;

  /** A run costs at least so many pivots, so that those that end in propagation are charged too. */
  private static final int RUN_PIVOTS = 50;

  private static final int DIVE_BACKTRACKS = 2;

  private final Node node;
  private final Trials trials;
  private final Dive dive;
  private final Neighbourhoods neighbourhoods;
  private Subproblem start;
  private double[] point = {};
  private @Nullable Runnable rewind;
  private boolean isAtNode;
  private int dives;

  /** Takes the node loop, which settles the continuous rest once the integers are fixed. */
  public IntegerHeuristics(Node node, Trials trials, Completion loop, SubSolver solver) {
    this.node = node;
    this.trials = trials;
    dive = new Dive(node, trials, loop);
    neighbourhoods = new Neighbourhoods(node, dive, loop, solver);
    start = Subproblem.of(node.shared().root());
  }

  /** Those that search the whole problem move the domain to the root, so they come last. */
  public List<Heuristic> list() {
    DiveRule[] rules = DiveRule.values();
    return List.of(
        new Turn(Part.ROUNDING, false, () -> dive.complete(start, point)),
        new Turn(
            Part.DIVING,
            false,
            () -> dive.run(start, rules[dives++ % rules.length], DIVE_BACKTRACKS, allowance())),
        new Turn(
            Part.RENS, false, () -> neighbourhoods.searchNearRelaxed(start, point, allowance())),
        new Turn(
            Part.UNDERCOVER,
            false,
            () -> neighbourhoods.searchUnderCover(start, point, allowance())),
        new Turn(Part.RINS, true, () -> neighbourhoods.searchBetween(best(), point, allowance())),
        new Turn(Part.MUTATION, true, () -> neighbourhoods.searchNearBest(best(), allowance())));
  }

  /** Takes the node that was just bounded. */
  public void startAt(Subproblem bounded) {
    start = bounded;
    rewind = null;
    isAtNode = true;
  }

  private double[] best() {
    return node.search().bestPoint().orElseThrow();
  }

  private long allowance() {
    return LEAST_PIVOTS * trials.pivotWork() + node.work().total() / RUNS_IN_ALL_WORK;
  }

  private final class Turn implements Heuristic {
    private final Part part;
    private final boolean improves;
    private final Runnable search;

    Turn(Part part, boolean improves, Runnable search) {
      this.part = part;
      this.improves = improves;
      this.search = search;
    }

    @Override
    public Part part() {
      return part;
    }

    @Override
    public Timing timing() {
      return Timing.NODE;
    }

    @Override
    public double freeWork() {
      return part.share() / ALL_SHARES * FREE_PIVOTS * trials.pivotWork();
    }

    @Override
    public boolean applies() {
      return start.region().bound() < node.search().target()
          && (part != Part.UNDERCOVER
              || (node.domain().axisCount() > 0
                  && node.search().bestValue() == Double.POSITIVE_INFINITY))
          && (improves
              ? node.search().bestPoint().isPresent()
              : isAtNode || node.shared().boundedRoot().filter(start::equals).isPresent());
    }

    @Override
    public void run() {
      if (rewind == null) {
        point = node.point().clone();
        rewind = trials.mark();
      }
      rewind.run();
      node.work().add(RUN_PIVOTS * trials.pivotWork());
      search.run();
      isAtNode &= !improves;
    }
  }
}
