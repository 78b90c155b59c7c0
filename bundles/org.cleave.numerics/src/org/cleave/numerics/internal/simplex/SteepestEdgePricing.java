package org.cleave.numerics.internal.simplex;

import org.cleave.numerics.internal.sparse.IndexedVector;
import org.cleave.numerics.internal.sparse.Merits;

/**
 * Dual steepest edge pricing (Forrest and Goldfarb 1992) for a sparse basis.
 *
 * <p>A basic variable's merit is its squared excess over the squared length of its row of the
 * inverse. These weights are updated at the cost of one more solve, and outlive a solve. After
 * other changes of the basis they are estimates, so a chosen variable's weight is measured, and the
 * choice is made again if it was much too low. Where the extra solve is far denser than the rest of
 * an iteration, Devex updates stand in for a while.
 */
final class SteepestEdgePricing implements DualPricing {
  private static final double LEAST_WEIGHT = 1e-4;

  /** A choice stands if its measured weight is at most this multiple of the estimate. */
  private static final double ACCEPTED_ERROR = 4;

  /** The extra solve may have this many times the entries of an iteration's row and column. */
  private static final int AFFORDABLE = 5;

  private final Tableau tableau;
  private final SparseBasis basis;
  private final Merits merits = new Merits();

  /** The entries of extra solves that iterations have earned and not spent. */
  private long credit;

  SteepestEdgePricing(Tableau tableau, SparseBasis basis) {
    this.tableau = tableau;
    this.basis = basis;
  }

  @Override
  public void start() {
    // The weights of the last solve are the best estimates.
  }

  @Override
  public void valuesRecomputed() {
    merits.clear(tableau.count);
    for (int v = 0; v < tableau.count; v++) {
      rate(v);
    }
  }

  @Override
  public void valuesMoved(IndexedVector move) {
    for (int s = 0; s < move.size; s++) {
      rate(move.indices[s]);
    }
  }

  private void rate(int v) {
    double excess = tableau.excess(v);
    if (excess != 0 && Math.abs(excess) > tableau.slack(v) && tableau.place[v] == Tableau.BASIC) {
      double scaled = excess * basis.inverseScale(v);
      merits.set(v, scaled * scaled / tableau.edgeWeight[v]);
    } else {
      merits.set(v, 0);
    }
  }

  @Override
  public int chooseLeaving() {
    double[] weights = tableau.edgeWeight;
    for (int v = merits.best(); v >= 0; v = merits.best()) {
      double estimate = weights[v];
      weights[v] = Math.max(LEAST_WEIGHT, basis.edgeWeight(v));
      if (!(weights[v] > ACCEPTED_ERROR * estimate)) {
        return v;
      }
      tableau.poll();
      rate(v);
    }
    return -1;
  }

  @Override
  public void updateWeights(int entering, int leaving) {
    IndexedVector step = tableau.step;
    double[] weights = tableau.edgeWeight;
    double leavingWeight = weights[leaving];
    double inversePivot = 1 / (step.values[leaving] * basis.inverseScale(leaving));
    credit =
        Math.min(
            credit + AFFORDABLE * (step.size + tableau.slopes.size + 20L), 10L * tableau.count);
    boolean exact = credit > 0;
    credit -= exact ? basis.multiplyEdges() : 0;
    for (int s = 0; s < step.size; s++) {
      int v = step.indices[s];
      double ratio = step.values[v] * basis.inverseScale(v) * inversePivot;
      double weight = ratio * ratio * leavingWeight;
      if (v != entering) {
        weight =
            exact
                ? weight + weights[v] - 2 * ratio * basis.edgeProduct(v)
                : Math.max(weight, weights[v]);
      }
      weights[v] = weight > LEAST_WEIGHT ? weight : LEAST_WEIGHT;
    }
    weights[leaving] = 1;
  }
}
