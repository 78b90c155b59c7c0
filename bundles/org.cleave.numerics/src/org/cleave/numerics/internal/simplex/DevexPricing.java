package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import org.cleave.numerics.internal.sparse.IndexedVector;

/**
 * Dual pricing for a dense basis, by the Devex weights of Harris (1973), or by edges measured on
 * the explicit inverse. Each choice looks at every basic variable.
 */
final class DevexPricing implements DualPricing {
  /** Measuring costs a pass over the inverse for each broken row. */
  private static final int LARGEST_MEASURED = 128;

  private final Tableau tableau;
  private final DenseBasis basis;

  DevexPricing(Tableau tableau, DenseBasis basis) {
    this.tableau = tableau;
    this.basis = basis;
  }

  @Override
  public void start() {
    Arrays.fill(tableau.weight, 0, tableau.count, 1);
  }

  @Override
  public void valuesRecomputed() {
    // Nothing is kept between choices but the weights.
  }

  @Override
  public void valuesMoved(IndexedVector move) {
    // Nothing is kept between choices but the weights.
  }

  @Override
  public int chooseLeaving() {
    Tableau t = tableau;
    int leaving = -1;
    double best = 0;
    boolean measured = measuresEdges();
    for (int s = 0, size = basis.size(), end = size + t.count - t.columnCount; s < end; s++) {
      int v = s < size ? basis.basicColumn(s) : t.columnCount + s - size;
      double excess = Math.abs(t.excess(v));
      if (excess > t.slack(v) && t.place[v] == Tableau.BASIC) {
        double score = excess / (measured ? basis.edgeLength(v, t.unit) : t.unit[v] * t.weight[v]);
        if (score > best) {
          best = score;
          leaving = v;
        }
      }
    }
    return leaving;
  }

  @Override
  public void updateWeights(int entering, int leaving) {
    if (measuresEdges()) {
      return;
    }
    Tableau t = tableau;
    double[] step = t.step.values;
    double factor = t.weight[leaving] * t.unit[leaving] / Math.abs(step[leaving]);
    for (int s = 0; s < t.step.size; s++) {
      int v = t.step.indices[s];
      double grown = factor * Math.abs(step[v]);
      if (grown > t.weight[v] * t.unit[v]) {
        t.weight[v] = grown / t.unit[v];
      }
    }
    t.weight[entering] = Math.max(1, factor / t.unit[entering]);
  }

  private boolean measuresEdges() {
    return tableau.prefersDual && basis.size() <= LARGEST_MEASURED;
  }
}
