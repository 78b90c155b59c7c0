package org.cleave.numerics.internal.qp;

import java.util.Arrays;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.StallLimit;

/**
 * A dual active-set method (Goldfarb and Idnani 1983) with long steps, for a singular Hessian too.
 *
 * <p>Its multipliers always have the right signs and the dual function never falls, so it can stop
 * at any time with a bound. A step either holds the worst broken bound, or moves towards the
 * working set's own solution, flipping the bounds that it passes and releasing the one that stops
 * it. It has no defence against cycling or noise: it hands over to the {@link Homotopy} instead.
 */
final class DualAscent {
  /** A pivot that only prepares the start must be at least this, for the largest entry. */
  private static final double COMFORTABLE_PIVOT = 1e-3;

  /**
   * It holds bounds before it arrives while the last one gained this share of the curvature ahead,
   * which is at least twice what arriving would gain.
   */
  private static final double WORTH_HOLDING = 0.1;

  private final WorkingSet set;
  private final StallLimit stallLimit;
  private final LineSearch search;

  /** The dependents at the current point. */
  final double[] current;

  /** How far a held variable is from its level at the current point, in units of its response. */
  final double[] lag;

  private final double[] rates;
  private double objective;

  DualAscent(WorkingSet set, StallLimit stallLimit) {
    this.set = set;
    this.stallLimit = stallLimit;
    search = new LineSearch(set);
    current = new double[set.count];
    lag = new double[set.count];
    rates = new double[set.count];
  }

  /** Returns true if it stopped at the cutoff or out of stallLimit, and false if it handed over. */
  boolean run(double cutoff, long iterationLimit) {
    if (!releaseWrongSigns()) {
      return false;
    }
    flipWrongSigns();
    double holdGain = Double.POSITIVE_INFINITY;
    while (set.iterations < iterationLimit && Double.isFinite(objective)) {
      if (objective > cutoff || stallLimit.isSpent(cutoff - objective)) {
        return true;
      }
      set.tick();
      double before = objective;
      double curvature = aim();
      boolean arrived = !(curvature > Tolerances.QP_DUAL * set.costUnit);
      if (arrived) {
        System.arraycopy(set.dependent, 0, current, 0, set.count);
        Arrays.fill(lag, 0);
      }
      int broken = arrived || holdGain > WORTH_HOLDING * curvature ? worstInactive() : -1;
      if (!(broken >= 0 ? hold(broken) : !arrived && approach(curvature))) {
        return false;
      }
      holdGain = broken >= 0 ? objective - before : holdGain;
      stallLimit.note(objective - before);
    }
    return false;
  }

  /** Releases what has a multiplier of the wrong sign and no other bound to go to. */
  private boolean releaseWrongSigns() {
    for (int v = worstEndless(); v >= 0; v = worstEndless()) {
      set.tick();
      if (!set.respond(v)) {
        set.pivot(v, false);
        continue;
      }
      int partner = -1;
      double strongest = COMFORTABLE_PIVOT * Math.max(1, set.kernel.largest(set.response));
      for (int w = 0; w < set.count; w++) {
        double entry = Math.abs(set.response[w]);
        if (entry > strongest
            && set.place[w] == WorkingSet.INACTIVE
            && Double.isFinite(set.width(w))) {
          strongest = entry;
          partner = w;
        }
      }
      if (partner < 0) {
        return false;
      }
      set.pivot(
          v, false, partner, set.dependent[partner] > set.lower[partner] + set.width(partner) / 2);
    }
    return true;
  }

  private int worstEndless() {
    int worst = -1;
    double most = 0;
    for (int v = 0; v < set.count; v++) {
      if (Double.isInfinite(set.width(v))
          && set.place[v] != WorkingSet.INACTIVE
          && Math.abs(set.excess(v)) > most) {
        most = Math.abs(set.excess(v));
        worst = v;
      }
    }
    return worst;
  }

  private void flipWrongSigns() {
    objective = set.objective();
    System.arraycopy(set.dependent, 0, current, 0, set.count);
    Arrays.fill(lag, 0);
    search.flips = 0;
    for (int v = 0; v < set.count; v++) {
      if (set.excess(v) != 0 && set.place[v] != WorkingSet.INACTIVE) {
        objective -= Math.abs(current[v]) * set.width(v);
        search.candidates[search.flips++] = v;
      }
    }
    flipPassed();
  }

  /** Points the rates at the working set's solution, and returns the curvature along them. */
  private double aim() {
    double curvature = 0;
    for (int v = 0; v < set.count; v++) {
      rates[v] = set.dependent[v] - current[v];
      curvature -= lag[v] * rates[v];
    }
    return curvature;
  }

  private boolean approach(double curvature) {
    search.run(current, rates, Tolerances.QP_DUAL * set.costUnit, curvature, curvature);
    objective += search.gain;
    Vectors.add(current, search.step, rates, set.count);
    Vectors.scale(lag, 1 - search.step, set.count);
    flipPassed();
    int stop = search.stop;
    if (stop >= 0) {
      if (set.respond(stop)) {
        return false;
      }
      release(stop);
      set.pivot(stop, false);
    }
    return true;
  }

  private boolean hold(int v) {
    if (set.matrix.isSeparable(v) && holdAllSeparable()) {
      return approach(Math.max(aim(), Double.MIN_NORMAL));
    }
    double excess = set.excess(v);
    double value = current[v];
    if (!set.respond(v)) {
      set.pivot(v, excess > 0);
      tighten(v, value);
      return approach(Math.max(aim(), Double.MIN_NORMAL));
    }
    for (int w = 0; w < set.count; w++) {
      rates[w] = set.place[w] == WorkingSet.INACTIVE ? 0 : Math.signum(excess) * set.response[w];
    }
    double leastRate = Tolerances.QP_PIVOT * Math.max(1, set.kernel.largest(rates));
    search.run(current, rates, leastRate, Math.abs(excess), 0);
    if (search.stop < 0) {
      return false;
    }
    objective += search.gain;
    Vectors.add(current, search.step, rates, set.count);
    double multiplier = set.sense(v) * Math.signum(excess) * search.step;
    flipPassed();
    release(search.stop);
    set.pivot(v, excess > 0, search.stop, false);
    tighten(v, value);
    current[v] = multiplier;
    return true;
  }

  /**
   * Separable columns hardly affect each other, so all that break their bounds are held at once.
   */
  private boolean holdAllSeparable() {
    boolean any = false;
    for (int j : set.matrix.separableColumns) {
      double excess = set.place[j] == WorkingSet.INACTIVE ? set.excess(j) : 0;
      if (excess != 0 && set.holdSeparable(j, excess > 0)) {
        tighten(j, current[j]);
        any = true;
      }
    }
    if (any) {
      set.recompute();
    }
    return any;
  }

  private int worstInactive() {
    int worst = -1;
    double most = 0;
    for (int v = 0; v < set.count; v++) {
      if (set.place[v] == WorkingSet.INACTIVE && Math.abs(set.excess(v)) > most) {
        most = Math.abs(set.excess(v));
        worst = v;
      }
    }
    return worst;
  }

  /** Makes a variable's current value its lag, just after it was held. */
  private void tighten(int v, double value) {
    lag[v] = set.sense(v) * (value - set.level[v]);
    current[v] = 0;
  }

  /** Makes a held variable's value its current dependent, just before it is released. */
  private void release(int v) {
    current[v] = set.level[v] + set.sense(v) * lag[v];
    lag[v] = 0;
  }

  private void flipPassed() {
    if (search.flips == 0) {
      return;
    }
    set.kernel.clear();
    for (int f = 0; f < search.flips; f++) {
      int v = search.candidates[f];
      double distance = set.flip(v);
      lag[v] -= distance;
      set.kernel.push(v, distance);
    }
    set.kernel.respond(rates);
    Vectors.add(set.dependent, 1, rates, set.count);
  }
}
