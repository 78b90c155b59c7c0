package org.cleave.numerics.internal.lp;

import java.util.Arrays;

/**
 * The bounded dual simplex method (Lemke 1954), with Devex pricing.
 *
 * <p>It keeps every reduced cost on the right side of zero, by flipping a variable to its other
 * bound or else by shifting its cost, and pivots out the basic variables that break their bounds.
 * It ends primal feasible; if it shifted costs, the primal method must finish. An iteration costs
 * O(k² + nonzeros) for a kernel of size k.
 */
final class DualSimplex {

  /** Measuring costs a pass over the inverse for each broken row. */
  private static final int LARGEST_MEASURED = 128;

  private final Tableau tableau;
  private final DualRatioTest ratioTest;
  private final Certificate certificate;
  private final Patience patience;
  private final int[] moved;
  private boolean measures;
  private double objective;
  private int degenerateRun;

  DualSimplex(Tableau tableau, Certificate certificate, Patience patience) {
    this.patience = patience;
    this.tableau = tableau;
    this.certificate = certificate;
    ratioTest = new DualRatioTest(tableau);
    moved = new int[tableau.columnCount];
  }

  /** Chooses by the steepest edge, not by Devex, while the kernel is small. */
  void measureEdges() {
    measures = true;
  }

  LpStatus run(double cutoff, long iterationLimit) {
    Tableau t = tableau;
    Arrays.fill(t.weight, 0, t.count, 1);
    degenerateRun = 0;
    makeDualFeasible();
    while (t.iterations < iterationLimit) {
      int leaving = chooseLeaving();
      if (leaving < 0) {
        return LpStatus.OPTIMAL;
      }
      if ((objective > cutoff || patience.isSpent(cutoff - objective)) && !t.costsShifted) {
        return LpStatus.CUTOFF;
      }
      t.tick();
      double before = objective;
      if (!iterate(leaving)) {
        return LpStatus.INFEASIBLE;
      }
      patience.note(objective - before);
      if (t.isStale(0)) {
        rebuild();
      }
    }
    return LpStatus.STALLED;
  }

  /** Returns false if the leaving variable's row proves the program infeasible. */
  private boolean iterate(int leaving) {
    Tableau t = tableau;
    double excess = t.excess(leaving);
    t.basis.computeRow(leaving, t.slopes);
    int entering = ratioTest.choose(leaving, excess, Tolerances.PIVOT);
    if (entering < 0) {
      if (certificate.provesInfeasible(leaving, excess)) {
        return false;
      }
      t.basis.computeRow(leaving, t.slopes);
      entering =
          t.basis.updates() > 0
              ? -1
              : ratioTest.choose(leaving, excess, Tolerances.LAST_RESORT_PIVOT);
    }
    if (entering >= 0) {
      t.basis.computeColumn(entering, t.step);
    }
    if (entering >= 0 && t.pivotsAgree(entering, leaving)) {
      exchange(entering, leaving, excess > 0);
    } else if (t.basis.updates() > 0) {
      rebuild();
    } else {
      // Neither a pivot nor a proof: go on with a wider bound, which safe bounds do not rely on.
      t.lower[leaving] = Math.min(t.lower[leaving], t.value[leaving]);
      t.upper[leaving] = Math.max(t.upper[leaving], t.value[leaving]);
    }
    return true;
  }

  private void exchange(int entering, int leaving, boolean toUpper) {
    Tableau t = tableau;
    flipBounds();
    double distance = ((toUpper ? t.upper : t.lower)[leaving] - t.value[leaving]) / t.step[leaving];
    double gain = t.reduced[entering] * distance;
    if (gain < 0) {
      // Harris's tolerance let a reduced cost cross zero; a step from there would go backwards.
      t.reduced[entering] = 0;
    }
    objective += gain;
    if (!measuresEdges()) {
      updateWeights(entering, leaving);
    }
    t.advance(distance);
    t.pivot(entering, leaving, toUpper ? Tableau.AT_UPPER : Tableau.AT_LOWER);
    degenerateRun = gain > Tolerances.DUAL_UNBOUNDED * t.costUnit ? 0 : degenerateRun + 1;
    if (degenerateRun > Tolerances.DEGENERATE_RUN) {
      perturbCosts();
    }
  }

  private int chooseLeaving() {
    Tableau t = tableau;
    int leaving = -1;
    double best = 0;
    boolean measured = measuresEdges();
    for (int s = 0, end = t.columnsAndRows(); s < end; s++) {
      int v = t.columnOrRow(s);
      double excess = Math.abs(t.excess(v));
      if (excess > t.slack(v) && t.place[v] == Tableau.BASIC) {
        double score =
            excess / (measured ? t.basis.edgeLength(v, t.unit) : t.unit[v] * t.weight[v]);
        if (score > best) {
          best = score;
          leaving = v;
        }
      }
    }
    return leaving;
  }

  private boolean measuresEdges() {
    return measures && tableau.basis.size() <= LARGEST_MEASURED;
  }

  private void updateWeights(int entering, int leaving) {
    Tableau t = tableau;
    double factor = t.weight[leaving] * t.unit[leaving] / Math.abs(t.step[leaving]);
    for (int s = 0, end = t.columnsAndRows(); s < end; s++) {
      int v = t.columnOrRow(s);
      double grown = factor * Math.abs(t.step[v]);
      if (grown > t.weight[v] * t.unit[v]) {
        t.weight[v] = grown / t.unit[v];
      }
    }
    t.weight[entering] = Math.max(1, factor / t.unit[entering]);
  }

  private void flipBounds() {
    Tableau t = tableau;
    if (ratioTest.flipCount() == 0) {
      return;
    }
    double[] change = certificate.scratch();
    int count = 0;
    for (int f = 0; f < ratioTest.flipCount(); f++) {
      int v = ratioTest.flip(f);
      boolean rises = t.place[v] == Tableau.AT_LOWER;
      t.place[v] = rises ? Tableau.AT_UPPER : Tableau.AT_LOWER;
      change[v] = (rises ? t.upper[v] : t.lower[v]) - t.value[v];
      objective += t.reduced[v] * change[v];
      if (v < t.columnCount) {
        moved[count++] = v;
      }
    }
    for (int p = 0; p < t.basis.size(); p++) {
      moved[count + p] = t.basis.basicColumn(p);
    }
    t.basis.complete(change, moved, count, count + t.basis.size());
    for (int v = 0; v < t.count; v++) {
      t.value[v] += change[v];
    }
  }

  private void makeDualFeasible() {
    Tableau t = tableau;
    boolean flipped = false;
    for (int v = 0; v < t.count; v++) {
      if (!t.isAttractive(v)) {
        continue;
      }
      if (Double.isFinite(t.reduced[v] > 0 ? t.lower[v] : t.upper[v])) {
        t.place[v] = t.reduced[v] > 0 ? Tableau.AT_LOWER : Tableau.AT_UPPER;
        flipped = true;
      } else {
        shiftCost(v, -t.reduced[v]);
        perturbCost(v);
      }
    }
    if (flipped) {
      t.computeValues();
    }
    objective = t.objective();
  }

  private void perturbCosts() {
    for (int v = 0; v < tableau.count; v++) {
      perturbCost(v);
    }
    degenerateRun = 0;
  }

  private void perturbCost(int v) {
    Tableau t = tableau;
    if (t.place[v] == Tableau.AT_LOWER || t.place[v] == Tableau.AT_UPPER) {
      double size = t.perturbation() * (Math.abs(t.cost[v]) + t.costUnit / t.unit[v] / 100);
      shiftCost(v, t.place[v] == Tableau.AT_LOWER ? size : -size);
    }
  }

  private void shiftCost(int v, double shift) {
    tableau.cost[v] += shift;
    tableau.reduced[v] += shift;
    tableau.costsShifted = true;
  }

  private void rebuild() {
    tableau.rebuild();
    makeDualFeasible();
  }
}
