package org.cleave.engine.internal.integer;

import org.cleave.engine.internal.core.Domain;
import org.cleave.engine.internal.core.IntegerBounder;
import org.cleave.engine.internal.core.Trials;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Looks for points below the nodes of one thread: by rounding, by diving, and by searching the
 * neighbourhood in which the relaxed point agrees with the best one (Danna, Rothberg and Le Pape,
 * 2005) or is whole already (Berthold, 2014). They take turns, within a share of all work that
 * falls while they fail.
 */
final class Heuristics {
  /** The work that they may do at the root, and at least in one turn, in pivots. */
  private static final long ROOT_WORK = 3000;

  private static final long LEAST_TURN = 1500;

  /** Their share of the other work while no point is known, and at most and at least after that. */
  private static final double SHARE_WITHOUT_POINT = 0.5;

  private static final double MOST_SHARE = 0.3;
  private static final double LEAST_SHARE = 0.03;

  /** This many turns in a row without a gain halve the share. */
  private static final double HALVING_FAILURES = 8;

  private static final int DIVE_BACKTRACKS = 2;
  private static final int NEIGHBOURHOOD_BACKTRACKS = 200;

  /** A turn costs at least this, so that those that end in propagation are rationed too. */
  private static final int TURN_WORK = 50;

  private final IntegerProblem problem;
  private final Domain domain;
  private final Trials trials;
  private final Search search;
  private final Dive dive;
  private final DiveRule[] rules = DiveRule.values();
  private long work;
  private long turns;
  private int failures;

  Heuristics(
      IntegerProblem problem, Domain domain, IntegerBounder bounder, Trials trials, Search search) {
    this.problem = problem;
    this.domain = domain;
    this.trials = trials;
    this.search = search;
    dive = new Dive(problem, domain, bounder, trials, search);
  }

  /**
   * Takes the turns that are due at the node that was just bounded, and returns whether they found
   * a better point. They leave the domain's ranges as they were, but not its report.
   */
  boolean visit(Region region) {
    double before = search.bestValue();
    if (credit() > 0) {
      double[] point = domain.point().clone();
      Runnable rewind = trials.mark();
      for (int turn = 0; turn < rules.length + 2 && credit() > 0; turn++) {
        if (region.bound() < search.target()) {
          takeTurn(region, point);
          rewind.run();
        }
      }
    }
    return search.bestValue() < before;
  }

  private double credit() {
    double share =
        Double.isFinite(search.bestValue())
            ? Math.max(LEAST_SHARE, MOST_SHARE * HALVING_FAILURES / (HALVING_FAILURES + failures))
            : SHARE_WITHOUT_POINT;
    return ROOT_WORK + share * (trials.work() - work) - work;
  }

  private void takeTurn(Region region, double[] point) {
    long start = trials.work();
    double before = search.target();
    long allowed = LEAST_TURN + start / 10;
    int place = (int) (turns % (rules.length + 3));
    if (place == 0) {
      dive.complete(region, point);
    } else if (place == 2 || place == rules.length + 2) {
      searchNeighbourhood(region, point, place == 2, allowed);
    } else {
      dive.run(region, rules[place == 1 ? 0 : place - 2], DIVE_BACKTRACKS, allowed);
    }
    turns++;
    work += TURN_WORK + trials.work() - start;
    failures = search.target() < before ? 0 : failures + 1;
  }

  private void searchNeighbourhood(
      Region region, double[] point, boolean mayIgnoreBest, long allowed) {
    boolean ignoresBest = mayIgnoreBest && turns % 2 == 0;
    double[] best = search.bestPoint().filter(known -> !ignoresBest).orElse(new double[0]);
    int mark = domain.mark();
    for (int j : problem.integers) {
      double whole = best.length > 0 ? best[j] : Math.rint(point[j]);
      if (Math.abs(point[j] - whole) <= WholeNumbers.TOLERANCE && !domain.box().isFixed(j)) {
        domain.tryToFix(j, whole, search.target());
      }
    }
    dive.run(region, DiveRule.PSEUDOCOST, NEIGHBOURHOOD_BACKTRACKS, allowed);
    domain.undo(mark);
  }
}
