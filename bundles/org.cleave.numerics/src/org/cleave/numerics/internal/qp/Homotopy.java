package org.cleave.numerics.internal.qp;

import java.util.SplittableRandom;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.LpStatus;

/**
 * The parametric self-dual method for a convex quadratic program (Dantzig 1963; Lemke 1965).
 *
 * <p>Any working set gives values and multipliers, some of them out of range. It shifts those into
 * range, by random amounts that rule out ties, and then lets the shift fade. The set stays optimal
 * for the shifted data: whatever reaches the end of its range is held or released, together with a
 * partner where the Hessian is flat or the held rows are dependent. So it starts from anywhere, and
 * needs neither bounds nor a definite Hessian. A step costs one pivot of the {@link Kernel}.
 */
final class Homotopy {
  /** How deep into its range a dependent is shifted, as a share of the worst excess of its kind. */
  private static final double DEPTH = 0.05;

  /** The worst excess counts as at least this, so that shifts stand out from the tolerances. */
  private static final double LEAST_EXCESS = 1e-6;

  private final WorkingSet set;
  private final SplittableRandom random = new SplittableRandom(1);
  private int blocked;

  Homotopy(WorkingSet set) {
    this.set = set;
  }

  /** Returns the variable whose response was the ray that ended the last run. */
  int blocked() {
    return blocked;
  }

  /** Returns false if all is in range already. */
  boolean shiftIntoRange() {
    double primal = 0;
    double dual = 0;
    for (int v = 0; v < set.count; v++) {
      double excess = Math.abs(set.excess(v));
      primal = set.place[v] == WorkingSet.INACTIVE && excess > primal ? excess : primal;
      dual = set.place[v] != WorkingSet.INACTIVE && excess > dual ? excess : dual;
    }
    if (primal == 0 && dual == 0) {
      return false;
    }
    primal = Math.max(primal, LEAST_EXCESS);
    dual = Math.max(dual, LEAST_EXCESS * set.costUnit);
    for (int v = 0; v < set.count; v++) {
      double deepest = DEPTH * (set.place[v] == WorkingSet.INACTIVE ? primal : dual);
      double half = (set.ceiling[v] - set.floor[v]) / 2;
      double depth = Math.min(deepest, half) * (1 - random.nextDouble() / 2);
      double value = set.dependent[v];
      set.shift[v] =
          Math.max(set.floor[v] + depth, Math.min(set.ceiling[v] - depth, value)) - value;
    }
    return true;
  }

  /** Runs until the shift is gone. INFEASIBLE and UNBOUNDED are claims to check, here. */
  LpStatus run(long iterationLimit) {
    for (int v = fade(); v >= 0; v = fade()) {
      set.tick();
      if (set.iterations > iterationLimit) {
        return LpStatus.STALLED;
      } else if (!step(v)) {
        blocked = v;
        return set.place[v] == WorkingSet.INACTIVE ? LpStatus.INFEASIBLE : LpStatus.UNBOUNDED;
      }
    }
    return LpStatus.OPTIMAL;
  }

  /**
   * Lets the shift fade until a dependent reaches the end of its range; returns that one, or −1.
   */
  private int fade() {
    int first = -1;
    double remaining = 0;
    for (int v = 0; v < set.count; v++) {
      double excess = set.excess(v);
      if (excess != 0) {
        double needed = -excess / set.shift[v];
        needed = needed > 0 && needed < 1 ? needed : 1;
        if (needed > remaining) {
          remaining = needed;
          first = v;
        }
      }
    }
    Vectors.scale(set.shift, remaining, set.count);
    return first;
  }

  /** Holds or releases a variable. Returns false if its response is a ray that nothing stops. */
  private boolean step(int v) {
    double excess = set.excess(v);
    if (!set.respond(v)) {
      set.pivot(v, excess > 0);
      return true;
    }
    boolean holding = set.place[v] == WorkingSet.INACTIVE;
    double direction = Math.signum(holding ? excess : -excess);
    double width = holding ? Double.POSITIVE_INFINITY : set.width(v);
    int partner = choosePartner(holding, direction, width);
    if (partner >= 0) {
      set.pivot(v, excess > 0, partner, direction * set.response[partner] > 0);
    } else if (width < Double.POSITIVE_INFINITY) {
      Vectors.add(set.dependent, set.flip(v), set.response, set.count);
    }
    return partner >= 0 || width < Double.POSITIVE_INFINITY;
  }

  /** Finds the held, or else inactive, variable that first stops a flat response (Harris 1973). */
  private int choosePartner(boolean held, double direction, double width) {
    double threshold = Tolerances.QP_PIVOT * Math.max(1, set.kernel.largest(set.response));
    double reach = width;
    for (int w = 0; w < set.count; w++) {
      double speed = Math.abs(set.response[w]);
      if (speed > threshold && (set.place[w] != WorkingSet.INACTIVE) == held) {
        reach = Math.min(reach, (room(w, direction) + set.tolerance(w)) / speed);
      }
    }
    int partner = -1;
    for (int w = 0; reach < width && w < set.count; w++) {
      double speed = Math.abs(set.response[w]);
      if (speed > threshold
          && (set.place[w] != WorkingSet.INACTIVE) == held
          && room(w, direction) / speed <= reach) {
        threshold = speed;
        partner = w;
      }
    }
    return partner;
  }

  private double room(int w, double direction) {
    double value = set.dependent[w] + set.shift[w];
    return Math.max(
        0, direction * set.response[w] > 0 ? set.ceiling[w] - value : value - set.floor[w]);
  }
}
