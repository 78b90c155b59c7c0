package org.cleave.numerics.internal.simplex;

import org.cleave.numerics.internal.Tolerances;

/**
 * Chooses the entering variable of a dual simplex step, with bound flipping (Fourer 1994) and
 * Harris's tolerance.
 *
 * <p>The dual objective is concave and piecewise linear along the step. Breakpoints are passed in
 * groups of near ties while its slope stays positive; the variables passed flip to their other
 * bound, and the largest pivot of the last group enters. It costs one pass over the row, and one
 * over the remaining candidates for each group.
 */
final class DualRatioTest {
  private final Tableau tableau;
  private int[] candidates = {};
  private double[] ratio = {};
  private double[] harrisRatio = {};
  private int flipCount;

  DualRatioTest(Tableau tableau) {
    this.tableau = tableau;
  }

  int flipCount() {
    return flipCount;
  }

  int flip(int index) {
    return candidates[index];
  }

  /** Returns the variable that enters to remove an excess of the leaving one, or −1 if none can. */
  int choose(int leaving, double excess, double leastPivot) {
    int size = collect(leaving, excess > 0 ? -1 : 1, leastPivot);
    double remaining = Math.abs(excess) - tableau.slack(leaving);
    flipCount = 0;
    while (flipCount < size) {
      int end = gatherGroup(size);
      int best = -1;
      double bestPivot = 0;
      for (int c = flipCount; c < end; c++) {
        int v = candidates[c];
        double slope = Math.abs(tableau.slopes.values[v]);
        remaining -= slope * (tableau.upper[v] - tableau.lower[v]);
        if (slope * tableau.unit[v] > bestPivot) {
          bestPivot = slope * tableau.unit[v];
          best = v;
        }
      }
      if (!(remaining > 0) || best < 0) {
        return best;
      }
      flipCount = end;
    }
    return -1;
  }

  private int collect(int leaving, double direction, double leastPivot) {
    Tableau t = tableau;
    if (candidates.length < t.count) {
      candidates = new int[t.cost.length];
      ratio = new double[t.cost.length];
      harrisRatio = new double[t.cost.length];
    }
    double threshold = leastPivot * t.unit[leaving];
    double tolerance = Tolerances.DUAL * t.costUnit / 2;
    int size = 0;
    // The signs are as good as random, so this loop has no branch to mispredict.
    for (int s = 0; s < t.slopes.size; s++) {
      int v = t.slopes.indices[s];
      double scaled = direction * t.slopes.values[v] * t.unit[v];
      int place = t.place[v];
      int rises = (int) (Double.doubleToRawLongBits(threshold - scaled) >>> 63) & place;
      int falls = (int) (Double.doubleToRawLongBits(threshold + scaled) >>> 63) & (place >> 1);
      candidates[size] = v;
      size += rises | falls;
    }
    int kept = 0;
    for (int c = 0; c < size; c++) {
      int v = candidates[c];
      if (t.lower[v] < t.upper[v]) {
        double inverse = direction / t.slopes.values[v];
        double breakpoint = t.reduced[v] * inverse;
        ratio[kept] = breakpoint > 0 ? breakpoint : 0;
        harrisRatio[kept] = ratio[kept] + tolerance * Math.abs(inverse) / t.unit[v];
        candidates[kept++] = v;
      }
    }
    return kept;
  }

  /** Moves the next group of near ties behind the flips, and returns where it ends. */
  private int gatherGroup(int size) {
    double reach = Double.POSITIVE_INFINITY;
    for (int c = flipCount; c < size; c++) {
      reach = harrisRatio[c] < reach ? harrisRatio[c] : reach;
    }
    int end = flipCount;
    for (int c = flipCount; c < size; c++) {
      if (ratio[c] <= reach) {
        int v = candidates[c];
        candidates[c] = candidates[end];
        ratio[c] = ratio[end];
        harrisRatio[c] = harrisRatio[end];
        candidates[end++] = v;
      }
    }
    return end;
  }
}
