package org.cleave.numerics.internal.simplex;

import org.cleave.numerics.internal.Tolerances;

/**
 * Turns an optimal point and its multipliers into a basis (Megiddo 1991; Bixby and Saltzman 1994).
 *
 * <p>The variables between their bounds form a basis as far as they are independent, and rows fill
 * it up. Each basic variable with a reduced cost is then pushed until that is zero or it leaves,
 * and each nonbasic one between its bounds until it reaches one or enters. The point and the
 * multipliers stay optimal, so a push is at most one pivot. The simplex mends what rounding leaves.
 */
final class Crossover {
  private static final int MOST_TRIES = 8;
  private static final double MOST_MOVE = 1e-2;

  private final Tableau tableau;
  private final PrimalSimplex primal;
  private final DualRatioTest ratioTest;

  Crossover(Tableau tableau, PrimalSimplex primal) {
    this.tableau = tableau;
    this.primal = primal;
    ratioTest = new DualRatioTest(tableau);
  }

  /** Sets the places, and leaves the bounds to be restored and all else to be computed. */
  void run(double[] point, double[] multipliers) {
    Tableau t = tableau;
    System.arraycopy(point, 0, t.value, 0, t.columnCount);
    t.program.copyCosts(t.reduced);
    for (int i = 0; i < multipliers.length; i++) {
      t.value[t.columnCount + i] = t.program.row(i).dot(point);
      t.reduced[t.columnCount + i] = multipliers[i];
      t.program.row(i).addTo(t.reduced, -multipliers[i]);
    }
    for (int v = 0; v < t.count; v++) {
      partition(v);
    }
    factor();
    for (int tries = 0; tries < MOST_TRIES && dropUnstable(); tries++) {
      factor();
    }

    for (int v = 0; v < t.count; v++) {
      if (t.place[v] == Tableau.BASIC && t.reduced[v] != 0) {
        pushReducedCost(v);
        factorIfStale();
      }
    }

    t.refineValues();
    for (int v = 0; v < t.count; v++) {
      if (t.place[v] == Tableau.FREE) {
        primal.push(v, Double.isFinite(nearestBound(v)) ? nearestBound(v) : 0);
        factorIfStale();
      }
    }
  }

  private double nearestBound(int v) {
    Tableau t = tableau;
    return t.value[v] - t.lower[v] <= t.upper[v] - t.value[v] ? t.lower[v] : t.upper[v];
  }

  /** Of the distance to a bound and the reduced cost, makes the smaller zero. */
  private void partition(int v) {
    Tableau t = tableau;
    boolean atLower = t.reduced[v] > 0;
    double bound = atLower ? t.lower[v] : t.upper[v];
    double pull = Math.abs(t.reduced[v]) * t.unit[v] / t.costUnit;
    if (t.lower[v] < t.upper[v] && !(Math.abs(t.value[v] - bound) / t.unit[v] < pull)) {
      t.place[v] = Tableau.BASIC;
      t.reduced[v] = 0;
    } else {
      t.place[v] = atLower ? Tableau.AT_LOWER : Tableau.AT_UPPER;
      t.value[v] = bound;
    }
  }

  /**
   * Factors with fair pivots can still be nearly singular. The point's small residual then moves
   * some basic columns far; those are left to the pushes. Returns whether there were any.
   */
  private boolean dropUnstable() {
    Tableau t = tableau;
    double[] moved = t.value.clone();
    t.basis.complete(moved);
    boolean any = false;
    for (int j = 0; j < t.columnCount; j++) {
      if (!(Math.abs(moved[j] - t.value[j]) <= MOST_MOVE * (t.unit[j] + Math.abs(t.value[j])))) {
        t.place[j] = Tableau.FREE;
        any = true;
      }
    }
    return any;
  }

  private void factorIfStale() {
    if (tableau.basis.isStale(0)) {
      factor();
    }
  }

  /** A variable that the factors leave out keeps its value, and counts as free. */
  private void factor() {
    Tableau t = tableau;
    t.basis.rebuild(t.place, t.unit);
    t.followBasis(Tableau.FREE);
  }

  private void pushReducedCost(int v) {
    Tableau t = tableau;
    t.tick();
    double own = t.reduced[v];
    t.basis.computeRow(v, t.slopes);
    int entering = ratioTest.choose(v, Math.copySign(Double.MIN_VALUE, own), Tolerances.PUSH_PIVOT);
    if (entering >= 0
        && Math.abs(t.reduced[entering]) < Math.abs(own * t.slopes.values[entering])) {
      t.basis.computeColumn(entering, t.step);
      if (t.pivotsAgree(entering, v)) {
        t.pivot(entering, v, own > 0 ? Tableau.AT_LOWER : Tableau.AT_UPPER);
        t.reduced[v] += own;
        return;
      }
    }
    t.slopes.addTo(t.reduced, own);
    t.reduced[v] = 0;
  }
}
