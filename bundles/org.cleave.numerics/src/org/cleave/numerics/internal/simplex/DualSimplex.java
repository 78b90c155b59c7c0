package org.cleave.numerics.internal.simplex;

import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.StallLimit;
import org.cleave.numerics.internal.sparse.IndexedVector;

/**
 * The bounded dual simplex method (Lemke 1954).
 *
 * <p>It keeps every reduced cost on the right side of zero, by flipping a variable to its other
 * bound or else by shifting its cost, and pivots out the basic variables that break their bounds.
 * It ends primal feasible; if it shifted costs, the primal method must finish. An iteration costs a
 * row and a column of the tableau, and an update of the {@link Basis}.
 */
final class DualSimplex {
  /** A basis that is spoilt within a few pivots this often is too ill-conditioned to go on with. */
  private static final int MOST_SETBACKS = 30;

  private static final int FEW_UPDATES = 10;

  /** A try at proving the cutoff costs a few pivots, so it comes only once in so many. */
  private static final int PROOF_PERIOD = 20;

  private final Tableau tableau;
  private final DualRatioTest ratioTest;
  private final Certificate certificate;
  private final StallLimit stallLimit;
  private final IndexedVector move = new IndexedVector();
  private double objective;
  private int degenerateRun;
  private int setbacks;
  private boolean hasProvedCutoff;

  DualSimplex(Tableau tableau, Certificate certificate, StallLimit stallLimit) {
    this.stallLimit = stallLimit;
    this.tableau = tableau;
    this.certificate = certificate;
    ratioTest = new DualRatioTest(tableau);
  }

  LpStatus run(double cutoff, long iterationLimit) {
    Tableau t = tableau;
    t.pricing.start();
    degenerateRun = 0;
    makeDualFeasible();
    setbacks = 0;
    hasProvedCutoff = false;
    long nextProof = 0;
    while (t.iterations < iterationLimit && setbacks < MOST_SETBACKS) {
      int leaving = t.pricing.chooseLeaving();
      if (leaving < 0) {
        return LpStatus.OPTIMAL;
      }
      if ((objective > cutoff || stallLimit.isSpent(cutoff - objective)) && !t.costsShifted) {
        return LpStatus.CUTOFF;
      }
      // Shifted costs say nothing of the true ones, but their multipliers may prove the cutoff all
      // the same.
      if (objective > cutoff && t.iterations >= nextProof) {
        hasProvedCutoff = certificate.boundOfMultipliers() > cutoff;
        if (hasProvedCutoff) {
          return LpStatus.CUTOFF;
        }
        nextProof = t.iterations + PROOF_PERIOD;
      }
      t.tick();
      double before = objective;
      if (!iterate(leaving)) {
        return LpStatus.INFEASIBLE;
      }
      stallLimit.note(objective - before);
      if (t.basis.isStale(0)) {
        rebuild();
      }
    }
    return LpStatus.STALLED;
  }

  /** Returns whether the last run ended at multipliers of shifted costs that prove the cutoff. */
  boolean hasProvedCutoff() {
    return hasProvedCutoff;
  }

  /** Returns false if the leaving variable's row proves the program infeasible. */
  private boolean iterate(int leaving) {
    Tableau t = tableau;
    double excess = t.excess(leaving);
    t.computePivotRow(leaving);
    int entering = ratioTest.choose(leaving, excess, Tolerances.PIVOT);
    if (entering < 0) {
      t.basis.computeRow(leaving, t.slopes);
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
      setbacks += t.basis.updates() < FEW_UPDATES ? 1 : 0;
      rebuild();
    } else {
      // Neither a pivot nor a proof: go on with a wider bound, which safe bounds do not rely on.
      t.lower[leaving] = Math.min(t.lower[leaving], t.value[leaving]);
      t.upper[leaving] = Math.max(t.upper[leaving], t.value[leaving]);
      t.pricing.valuesRecomputed();
    }
    return true;
  }

  private void exchange(int entering, int leaving, boolean toUpper) {
    Tableau t = tableau;
    flipBounds();
    double distance =
        ((toUpper ? t.upper : t.lower)[leaving] - t.value[leaving]) / t.step.values[leaving];
    double gain = t.reduced[entering] * distance;
    if (gain < 0) {
      // Harris's tolerance let a reduced cost cross zero; a step from there would go backwards.
      t.reduced[entering] = 0;
    }
    objective += gain;
    t.pricing.updateWeights(entering, leaving);
    t.advance(distance);
    t.pivot(entering, leaving, toUpper ? Tableau.AT_UPPER : Tableau.AT_LOWER);
    t.pricing.valuesMoved(t.step);
    degenerateRun = gain > Tolerances.DUAL_UNBOUNDED * t.costUnit ? 0 : degenerateRun + 1;
    if (degenerateRun > Tolerances.DEGENERATE_RUN) {
      perturbCosts();
    }
  }

  private void flipBounds() {
    Tableau t = tableau;
    if (ratioTest.flipCount() == 0) {
      return;
    }
    move.clear(t.count);
    for (int f = 0; f < ratioTest.flipCount(); f++) {
      int v = ratioTest.flip(f);
      boolean rises = t.place[v] == Tableau.AT_LOWER;
      t.place[v] = rises ? Tableau.AT_UPPER : Tableau.AT_LOWER;
      move.append(v, (rises ? t.upper[v] : t.lower[v]) - t.value[v]);
      objective += t.reduced[v] * move.values[v];
    }
    t.basis.completeMove(move);
    move.addTo(t.value, 1);
    t.pricing.valuesMoved(move);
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
    t.pricing.valuesRecomputed();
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
