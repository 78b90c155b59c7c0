package org.cleave.engine.internal.integer;

import org.cleave.engine.internal.core.Domain;
import org.cleave.engine.internal.core.IntegerBounder;
import org.cleave.engine.internal.core.Trials;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;

/**
 * Looks for points at the nodes of one thread. Rounding and the dives take turns at constructing
 * one. Once there is a best point, two turns in three search its {@link Neighbourhoods}. All this
 * keeps within a share of the other work, which falls while it fails.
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

  /** A turn may also take the work so far over this. */
  private static final int TURNS_IN_ALL_WORK = 30;

  /** A turn costs at least this, so that those that end in propagation are rationed too. */
  private static final int TURN_WORK = 50;

  private final IntegerProblem problem;
  private final Domain domain;
  private final Trials trials;
  private final Search search;
  private final Dive dive;
  private final Neighbourhoods neighbourhoods;
  private final DiveRule[] rules = DiveRule.values();
  private long work;
  private long constructions;
  private long chances;
  private long improvements;
  private int failures;

  Heuristics(
      IntegerProblem problem, Domain domain, IntegerBounder bounder, Trials trials, Search search) {
    this.problem = problem;
    this.domain = domain;
    this.trials = trials;
    this.search = search;
    dive = new Dive(problem, domain, bounder, trials, search);
    neighbourhoods = new Neighbourhoods(problem, domain, bounder, dive, search);
  }

  /**
   * Takes the turns that are due at the node that was just bounded, and returns whether they found
   * a better point. They may move the domain to the root.
   */
  boolean visit(Region region) {
    double before = search.bestValue();
    if (credit() > 0) {
      double[] point = domain.point().clone();
      Runnable rewind = trials.mark();
      boolean atNode = true;
      while (credit() > 0
          && region.bound() < search.target()
          && (atNode || region.equals(problem.root))) {
        rewind.run();
        atNode = takeTurn(region, point);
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

  /** Takes the next turn, and returns whether the domain is still that of the node. */
  private boolean takeTurn(Region region, double[] point) {
    long start = trials.work();
    double before = search.target();
    long allowed = LEAST_TURN + start / TURNS_IN_ALL_WORK;
    double[] best = search.bestPoint().orElse(new double[0]);
    boolean improves = best.length > 0 && (failures == 0 || ++chances % 3 != 0);
    if (improves && improvements++ % 3 == 0) {
      neighbourhoods.searchBetween(best, point, allowed);
    } else if (improves) {
      neighbourhoods.searchNearBest(best, allowed);
    } else {
      construct(region, point, allowed);
    }
    work += TURN_WORK + trials.work() - start;
    failures = search.target() < before ? 0 : failures + 1;
    return !improves;
  }

  private void construct(Region region, double[] point, long allowed) {
    int place = (int) (constructions++ % (rules.length + 2));
    if (place == 0) {
      dive.complete(region, point);
    } else if (place == 2) {
      neighbourhoods.searchNearRelaxed(region, point, allowed);
    } else {
      dive.run(region, rules[Math.max(0, place - 2)], DIVE_BACKTRACKS, allowed);
    }
  }
}
