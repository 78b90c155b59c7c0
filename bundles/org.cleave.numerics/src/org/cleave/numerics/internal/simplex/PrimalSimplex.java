package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.sparse.Merits;

/**
 * The bounded primal simplex method (Dantzig 1955), with Devex pricing and Harris's ratio test.
 *
 * <p>It starts from a feasible basis and keeps it feasible. It serves after the costs have changed,
 * and to finish what the dual method left. An iteration costs a row and a column of the tableau,
 * and an update of the {@link Basis}.
 */
final class PrimalSimplex {

  private final Tableau tableau;

  /** The merits of a sparse basis. One that has fallen is corrected when it comes to the top. */
  private final Merits merits = new Merits();

  private int degenerateRun;
  private double direction;

  PrimalSimplex(Tableau tableau) {
    this.tableau = tableau;
  }

  /** Returns the sign with which the tableau's last column is an unbounded ray. */
  double rayDirection() {
    return direction;
  }

  LpStatus run(long iterationLimit) {
    Tableau t = tableau;
    Arrays.fill(t.weight, 0, t.count, 1);
    degenerateRun = 0;
    rateAll();
    while (t.mayGoOn(iterationLimit)) {
      int entering = chooseEntering();
      if (entering < 0) {
        return LpStatus.OPTIMAL;
      }
      t.tick();
      if (!iterate(entering)) {
        return LpStatus.UNBOUNDED;
      }
      if (t.basis.isStale(0)) {
        rebuild();
      }
    }
    return LpStatus.STALLED;
  }

  /** Returns false if nothing stops the entering variable. */
  private boolean iterate(int entering) {
    Tableau t = tableau;
    direction = t.reduced[entering] < 0 ? 1 : -1;
    t.basis.computeColumn(entering, t.step);
    double width = t.upper[entering] - t.lower[entering];
    int leaving = chooseLeaving(entering, width, Tolerances.PIVOT);
    if (leaving < 0 && width == Double.POSITIVE_INFINITY) {
      if (!costFallsAlongColumn()) {
        t.reduced[entering] = 0;
        return true;
      }
      leaving = chooseLeaving(entering, width, Tolerances.LAST_RESORT_PIVOT);
      if (leaving < 0) {
        return false;
      }
    }
    if (leaving < 0) {
      t.advance(direction * width);
      t.place[entering] = direction > 0 ? Tableau.AT_UPPER : Tableau.AT_LOWER;
      t.value[entering] = direction > 0 ? t.upper[entering] : t.lower[entering];
      return true;
    }
    t.basis.computeRow(leaving, t.slopes);
    if (t.pivotsAgree(entering, leaving)) {
      exchange(entering, leaving);
    } else if (t.basis.updates() > 0) {
      rebuild();
    } else {
      t.reduced[entering] = 0;
    }
    return true;
  }

  /** Moves a nonbasic variable to a value, or until it enters for a basic one that stops it. */
  void push(int entering, double target) {
    Tableau t = tableau;
    t.tick();
    double distance = target - t.value[entering];
    direction = distance > 0 ? 1 : -1;
    t.basis.computeColumn(entering, t.step);
    // Every basic variable gets some room, or one that is at its bound would force a tiny pivot.
    for (int s = 0; s < t.step.size; s++) {
      int v = t.step.indices[s];
      if (v != entering) {
        t.lower[v] = Math.min(t.lower[v], t.value[v] - Tolerances.PUSH_ROOM * t.unit[v]);
        t.upper[v] = Math.max(t.upper[v], t.value[v] + Tolerances.PUSH_ROOM * t.unit[v]);
      }
    }
    t.boundsShifted = true;
    int leaving = chooseLeaving(entering, Math.abs(distance), Tolerances.PUSH_PIVOT);
    if (leaving >= 0) {
      t.basis.computeRow(leaving, t.slopes);
    }
    if (leaving >= 0 && t.pivotsAgree(entering, leaving)) {
      boolean toUpper = direction * t.step.values[leaving] > 0;
      t.advance(direction * Math.max(0, room(leaving)) / Math.abs(t.step.values[leaving]));
      t.pivot(entering, leaving, toUpper ? Tableau.AT_UPPER : Tableau.AT_LOWER);
    } else {
      t.advance(distance);
      t.place[entering] = target == t.upper[entering] ? Tableau.AT_UPPER : Tableau.AT_LOWER;
    }
  }

  /** Tells a true descent from a reduced cost that is only rounding noise. */
  private boolean costFallsAlongColumn() {
    Tableau t = tableau;
    double rate = 0;
    double size = 0;
    for (int s = 0; s < t.step.size; s++) {
      int v = t.step.indices[s];
      rate += t.cost[v] * t.step.values[v];
      size += Math.abs(t.cost[v] * t.step.values[v]);
    }
    return direction * rate < -Tolerances.RAY_CANCELLATION * size;
  }

  private void exchange(int entering, int leaving) {
    Tableau t = tableau;
    boolean toUpper = direction * t.step.values[leaving] > 0;
    double distance =
        ((toUpper ? t.upper : t.lower)[leaving] - t.value[leaving]) / t.step.values[leaving];
    if (direction * distance < -t.slack(entering)) {
      // Harris's tolerance let it pass its bound, and a small pivot would magnify the way back.
      (toUpper ? t.upper : t.lower)[leaving] = t.value[leaving];
      t.boundsShifted = true;
      distance = 0;
    }
    double gain = -distance * t.reduced[entering];
    t.advance(distance);
    updateWeights(entering, leaving);
    t.pivot(entering, leaving, toUpper ? Tableau.AT_UPPER : Tableau.AT_LOWER);
    if (t.isSparse()) {
      for (int s = 0; s < t.slopes.size; s++) {
        rate(t.slopes.indices[s]);
      }
      rate(leaving);
    }
    degenerateRun = gain > Tolerances.DUAL_UNBOUNDED * t.costUnit ? 0 : degenerateRun + 1;
    if (degenerateRun > Tolerances.DEGENERATE_RUN) {
      perturbBounds();
    }
  }

  private void rebuild() {
    tableau.rebuild();
    rateAll();
  }

  private void rateAll() {
    if (tableau.isSparse()) {
      merits.clear(tableau.count);
      for (int v = 0; v < tableau.count; v++) {
        rate(v);
      }
    }
  }

  private void rate(int v) {
    Tableau t = tableau;
    merits.set(v, t.isAttractive(v) ? Math.abs(t.reduced[v]) * t.unit[v] / t.weight[v] : 0);
  }

  private int chooseEntering() {
    if (!tableau.isSparse()) {
      return scanForEntering();
    }
    int entering = merits.best();
    while (entering >= 0 && !tableau.isAttractive(entering)) {
      merits.set(entering, 0);
      entering = merits.best();
    }
    return entering;
  }

  private int scanForEntering() {
    Tableau t = tableau;
    int entering = -1;
    double best = 0;
    for (int v = 0; v < t.count; v++) {
      double gain = Math.abs(t.reduced[v]) * t.unit[v];
      if (gain > best * t.weight[v] && t.isAttractive(v)) {
        best = gain / t.weight[v];
        entering = v;
      }
    }
    return entering;
  }

  /** Returns the basic variable that stops the entering one within its own width, or −1. */
  private int chooseLeaving(int entering, double width, double leastPivot) {
    Tableau t = tableau;
    double threshold = leastPivot / t.unit[entering];
    int end = t.step.size;
    double reach = width;
    for (int s = 0; s < end; s++) {
      int v = t.step.indices[s];
      double speed = Math.abs(t.step.values[v]);
      if (speed > threshold * t.unit[v] && v != entering) {
        double relaxed = Math.max(0, room(v) + t.slack(v) / 2) / speed;
        reach = relaxed < reach ? relaxed : reach;
      }
    }
    int leaving = -1;
    double best = threshold;
    for (int s = 0; reach < width && s < end; s++) {
      int v = t.step.indices[s];
      double speed = Math.abs(t.step.values[v]);
      if (speed > best * t.unit[v] && v != entering && room(v) / speed <= reach) {
        best = speed / t.unit[v];
        leaving = v;
      }
    }
    return leaving;
  }

  private double room(int v) {
    Tableau t = tableau;
    return direction * t.step.values[v] > 0 ? t.upper[v] - t.value[v] : t.value[v] - t.lower[v];
  }

  private void updateWeights(int entering, int leaving) {
    Tableau t = tableau;
    double factor = t.weight[entering] / (Math.abs(t.slopes.values[entering]) * t.unit[entering]);
    for (int s = 0; s < t.slopes.size; s++) {
      int v = t.slopes.indices[s];
      double grown = factor * Math.abs(t.slopes.values[v]) * t.unit[v];
      t.weight[v] = grown > t.weight[v] ? grown : t.weight[v];
    }
    t.weight[leaving] = Math.max(1, factor * t.unit[leaving]);
  }

  private void perturbBounds() {
    Tableau t = tableau;
    for (int v = 0; v < t.count; v++) {
      if (t.place[v] == Tableau.BASIC) {
        t.lower[v] -= t.perturbation() * t.unit[v];
        t.upper[v] += t.perturbation() * t.unit[v];
      }
    }
    t.boundsShifted = true;
    degenerateRun = 0;
  }
}
