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

  /** Sparse programs tend to have many ties, so their first perturbation comes this soon. */
  private static final int FIRST_DEGENERATE_RUN = 8;

  private final Tableau tableau;
  private final DualRatioTest ratioTest;
  private final Certificate certificate;
  private final StallLimit stallLimit;
  private final IndexedVector move = new IndexedVector();
  private double objective;
  private int degenerateRun;
  private int setbacks;
  private long nextProof;
  private long proofInterval;

  DualSimplex(Tableau tableau, Certificate certificate, StallLimit stallLimit) {
    this.stallLimit = stallLimit;
    this.tableau = tableau;
    this.certificate = certificate;
    ratioTest = new DualRatioTest(tableau);
  }

  /** Makes the basis dual feasible, if it is not and the program allows. */
  void runPhaseOne(long iterationLimit) {
    Tableau t = tableau;
    if (DualStart.boxForPhaseOne(t)) {
      t.computeValues();
      run(Double.POSITIVE_INFINITY, iterationLimit);
      t.restoreBounds();
      t.rebuild();
    }
  }

  LpStatus run(double cutoff, long iterationLimit) {
    Tableau t = tableau;
    t.pricing.start();
    degenerateRun = 0;
    makeDualFeasible();
    setbacks = 0;
    nextProof = 0;
    proofInterval = FEW_UPDATES;
    while (t.mayGoOn(iterationLimit) && setbacks < MOST_SETBACKS) {
      int leaving = t.pricing.chooseLeaving();
      if (leaving < 0) {
        return LpStatus.OPTIMAL;
      }
      if (t.costsShifted
          ? provesCutoff(cutoff)
          : objective > cutoff || stallLimit.isSpent(cutoff - objective)) {
        return LpStatus.CUTOFF;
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

  /** Shifted costs only suggest that the cutoff is passed. Failed proofs get ever rarer. */
  private boolean provesCutoff(double cutoff) {
    if (!(objective > cutoff) || tableau.iterations < nextProof) {
      return false;
    }
    nextProof = tableau.iterations + proofInterval;
    proofInterval *= 2;
    return certificate.bound() > cutoff;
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
    if (degenerateRun
        > (t.isSparse() && !t.costsShifted ? FIRST_DEGENERATE_RUN : Tolerances.DEGENERATE_RUN)) {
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
