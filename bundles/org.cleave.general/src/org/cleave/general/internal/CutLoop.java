package org.cleave.general.internal;

import java.util.Arrays;
import java.util.List;
import org.cleave.engine.internal.core.LocalSearch;
import org.cleave.engine.spi.Search;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.ExactSimplex;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.SafeBound;
import org.cleave.reform.internal.curve.Intervals;
import org.cleave.reform.internal.range.Box;

/**
 * Solves a node's relaxation, and adds cuts for as long as they pay better than a split would. A
 * convex problem has nothing to split, so its rounds go on until they stall.
 */
final class CutLoop {
  private static final int NODE_ROUNDS = 12;
  private static final int CONVEX_ROUNDS = 3000;
  private static final int NODE_PATIENCE = 2;
  private static final int CONVEX_PATIENCE = 30;

  /** A round must close this share of the gap to earn another. */
  private static final double WORTHWHILE_GAIN = 0.05;

  /** A round that closes less than this share of the gap is idle. */
  private static final double IDLE_GAIN = 1e-4;

  /** How far beside the best point, relative to its size, the first tangents touch. */
  private static final double SEED_OFFSET = 1e-4;

  private static final double INWARD_SHARE = 1e-3;
  private static final double RAY_GROWTH_PER_ROUND = 4;
  private static final double RAY_GROWTH_PER_TRY = 100;
  private static final double FARTHEST_ALONG_RAY = 1e12;

  private static final int MOST_EXACT_SOLVES = 5;
  private static final int RELEASE_ROUNDS = 4;

  private final EnvelopePlan plan;
  private final Search search;
  private final LinearRelaxation relaxation;
  private final Branching branching;
  private final LocalSearch localSearch;
  private final Escapes escapes;
  private int exactSolves;

  CutLoop(
      EnvelopePlan plan,
      Search search,
      LinearRelaxation relaxation,
      Branching branching,
      LocalSearch localSearch) {
    this.plan = plan;
    this.search = search;
    this.relaxation = relaxation;
    this.branching = branching;
    this.localSearch = localSearch;
    escapes = new Escapes(plan.problem, search);
  }

  /** Returns a bound that is proved for the box, whose ranges assume a cutoff. */
  double run(Box box, double cutoff) {
    boolean convex = Arrays.stream(plan.axes).allMatch(j -> box.isInteger(j) && box.isFixed(j));
    double bound = Double.NEGATIVE_INFINITY;
    double last = Double.NEGATIVE_INFINITY;
    int idle = 0;
    boolean mayRetreat = convex;
    for (int round = 1; ; round++) {
      bound = Math.max(bound, Math.min(relaxation.solve(search.target()), cutoff));
      search.reportBound(bound);
      if (relaxation.status() == LpStatus.UNBOUNDED && followRay(box, round)) {
        continue;
      } else if (bound >= search.target() || relaxation.status() != LpStatus.OPTIMAL) {
        return bound;
      }
      localSearch.offer(relaxation.point);

      double value = relaxation.value();
      double gap = Double.isFinite(search.target()) ? search.target() - value : 1 + Math.abs(value);
      branching.assess(relaxation, box, gap);
      if (!plan.preparation.isWhole(relaxation.point)) {
        if (round < NODE_ROUNDS && beatsBranching(box, gap, round == 1)) {
          continue;
        }
        return bound;
      }
      idle = value - last > IDLE_GAIN * gap ? 0 : idle + 1;
      boolean pays = value - last > WORTHWHILE_GAIN * gap && round < NODE_ROUNDS;
      boolean needed =
          convex ? idle < CONVEX_PATIENCE : branching.favoursCuts() && idle < NODE_PATIENCE;

      last = value;
      if (bound >= search.target() || round >= CONVEX_ROUNDS || !(pays || needed)) {
        return bound;
      } else if (relaxation.separate(box) == 0) {
        if (!mayRetreat || !separateInside(box)) {
          return bound;
        }
        mayRetreat = false;
      }
    }
  }

  /** Beside a pole the tangents are too steep to count, so this takes them a little way inside. */
  private boolean separateInside(Box box) {
    double[] inside = new double[plan.lifting.variableCount()];
    for (int j = 0; j < inside.length; j++) {
      double at = box.clamp(j, relaxation.point[j]);
      inside[j] = at + INWARD_SHARE * (Intervals.middle(box.lower(j), box.upper(j)) - at);
    }
    return relaxation.separateAt(relaxation.liftInto(box, inside), box, true) > 0;
  }

  /** Adds cuts at a fractional point, and returns whether they promise enough to solve again. */
  private boolean beatsBranching(Box box, double gap, boolean isFirst) {
    int count = relaxation.separate(box);
    List<Row> added = relaxation.rowsFrom(relaxation.program.rowCount() - count);
    // A violated row has no price until it has cuts, so the first cuts are always tried.
    boolean promising =
        count > 0
            && (isFirst || branching.promiseOf(added, relaxation.point) > WORTHWHILE_GAIN * gap);
    if (!promising) {
      relaxation.program.truncateRows(relaxation.program.rowCount() - count);
    }
    return promising;
  }

  /** Adds the cuts at the best point, and beside it, so that a free column meets a rising slope. */
  void seed(Box box) {
    double[] centre = relaxation.liftInto(box, search.bestPoint().orElse(localSearch.lastLocal()));
    relaxation.startAt(centre);
    relaxation.separateAt(centre, box, true);
    for (int sign : Sides.BOTH) {
      double[] beside = new double[centre.length];
      for (int j = 0; j < beside.length; j++) {
        double scale = Math.min(box.width(j), 1 + Math.abs(centre[j]));
        beside[j] = box.clamp(j, centre[j] + sign * SEED_OFFSET * scale);
      }
      relaxation.separateAt(beside, box, true);
    }
  }

  /**
   * Solves the relaxation again in fractions, and returns a proved bound. It is the last resort for
   * a node that cannot be split, where the simplex's tolerances may be what keeps the gap open.
   */
  double solveExactly() {
    LinearProgram program = relaxation.program;
    if (!ExactSimplex.suits(program) || exactSolves++ >= MOST_EXACT_SOLVES) {
      return Double.NEGATIVE_INFINITY;
    }
    ExactSimplex simplex = new ExactSimplex(program, search::check);
    LpStatus status = simplex.solve();
    SafeBound proof = new SafeBound(program);
    if (status == LpStatus.STALLED) {
      return Double.NEGATIVE_INFINITY;
    } else if (status == LpStatus.INFEASIBLE) {
      return proof.provesInfeasible(simplex.multipliers())
          ? Double.POSITIVE_INFINITY
          : Double.NEGATIVE_INFINITY;
    }
    localSearch.offer(simplex.point());
    if (status == LpStatus.UNBOUNDED) {
      escapes.attempt(simplex.point(), simplex.ray());
      return Double.NEGATIVE_INFINITY;
    }
    return Rounding.addDown(
        proof.evaluate(simplex.multipliers()), plan.lifting.objective().constant());
  }

  /**
   * Where the bounds of columns alone hold the value up, no cut has a multiplier, and nothing
   * guides the split. This solves again without those bounds, only to assess the terms.
   */
  void assessBelowBounds(Box box) {
    for (int round = 0; round < RELEASE_ROUNDS && branching.nonconvexError() == 0; round++) {
      if (relaxation.isSmooth()
          || relaxation.status() != LpStatus.OPTIMAL
          || !relaxation.releaseBindingBounds(box, plan.axes)) {
        return;
      }
      relaxation.solve(Double.POSITIVE_INFINITY);
      if (relaxation.status() == LpStatus.OPTIMAL && relaxation.separate(box) > 0) {
        relaxation.solve(Double.POSITIVE_INFINITY);
      }
      if (relaxation.status() == LpStatus.OPTIMAL) {
        branching.assess(relaxation, box, search.target() - relaxation.value());
      }
    }
  }

  /** Tries to prove a box without a bound unbounded. */
  void seekRay(Box box) {
    escapes.attemptWithin(box, localSearch.lastLocal());
  }

  /** Tries the relaxation's ray on the problem itself, and returns whether cuts now block it. */
  private boolean followRay(Box box, int round) {
    double[] ray = relaxation.simplex.ray();
    escapes.attempt(relaxation.point, ray);
    double largest = Arrays.stream(ray).map(Math::abs).max().orElse(1);
    for (double distance = Math.pow(RAY_GROWTH_PER_ROUND, round);
        round < NODE_ROUNDS && distance < FARTHEST_ALONG_RAY;
        distance *= RAY_GROWTH_PER_TRY) {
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
}
