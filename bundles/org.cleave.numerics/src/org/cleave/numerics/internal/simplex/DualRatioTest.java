package org.cleave.numerics.internal.simplex;

import org.cleave.numerics.internal.Tolerances;

/**
 * Chooses the entering variable of a dual simplex step, with bound flipping (Fourer 1994) and
 * Harris's tolerance.
 *
 * <p>The dual objective is concave and piecewise linear along the step. Breakpoints are passed in
 * groups of near ties while its slope stays positive; the variables passed flip to their other
 * bound, and the largest pivot of the last group enters, unless an earlier one is far larger. Many
 * breakpoints are first halved as in quickselect, so the expected cost is a few passes over the
 * row.
 */
final class DualRatioTest {
  /** Up to so many breakpoints are passed group by group. */
  private static final int FEW = 16;

  /** A pivot under this share of one that was passed gives way to it. */
  private static final double LEAST_PIVOT_SHARE = 0.05;

  private final Tableau tableau;
  private int[] candidates = {};
  private double[] ratio = {};
  private double[] harrisRatio = {};
  private int flipCount;

  /** The candidates from the flips up to here are still open. */
  private int openEnd;

  /** The slope of the dual objective after the flips. */
  private double remaining;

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
    openEnd = collect(leaving, excess > 0 ? -1 : 1, leastPivot);
    remaining = Math.abs(excess) - tableau.slack(leaving);
    flipCount = 0;
    while (flipCount < openEnd) {
      int end = gather(harrisReach());
      if (!pass(end)) {
        return stabilize(largestPivot(flipCount, end), leaving);
      }
      bisect();
    }
    return -1;
  }

  /** Flips the open candidates before an end, if the dual objective still rises after them. */
  private boolean pass(int end) {
    Tableau t = tableau;
    double left = remaining;
    for (int c = flipCount; c < end && left > 0; c++) {
      int v = candidates[c];
      left -= Math.abs(t.slopes.values[v]) * (t.upper[v] - t.lower[v]);
    }
    boolean rises = left > 0 && end > flipCount;
    if (rises) {
      remaining = left;
      flipCount = end;
    }
    return rises;
  }

  private void bisect() {
    while (openEnd - flipCount > FEW) {
      int end = gather(harrisRatio[(flipCount + openEnd) >>> 1]);
      if (end == openEnd || end == flipCount) {
        return;
      }
      if (!pass(end)) {
        openEnd = end;
      }
    }
  }

  private double pivotOf(int candidate) {
    int v = candidates[candidate];
    return Math.abs(tableau.slopes.values[v]) * tableau.unit[v];
  }

  private int largestPivot(int from, int to) {
    int best = -1;
    double most = 0;
    for (int c = from; c < to; c++) {
      if (pivotOf(c) > most) {
        most = pivotOf(c);
        best = c;
      }
    }
    return best;
  }

  /** Returns the chosen candidate's variable, or that of the last fair pivot among the flips. */
  private int stabilize(int chosen, int leaving) {
    if (chosen < 0 || flipCount == 0) {
      return chosen < 0 ? -1 : candidates[chosen];
    }
    double fair =
        LEAST_PIVOT_SHARE * Math.min(pivotOf(largestPivot(0, flipCount)), tableau.unit[leaving]);
    if (pivotOf(chosen) >= fair) {
      return candidates[chosen];
    }
    int last = -1;
    for (int c = 0; c < flipCount; c++) {
      last = pivotOf(c) >= fair && (last < 0 || ratio[c] > ratio[last]) ? c : last;
    }
    int entering = candidates[last];
    openEnd = flipCount;
    flipCount = 0;
    flipCount = gather(Math.nextDown(ratio[last]));
    return entering;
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

  private double harrisReach() {
    double reach = Double.POSITIVE_INFINITY;
    for (int c = flipCount; c < openEnd; c++) {
      reach = harrisRatio[c] < reach ? harrisRatio[c] : reach;
    }
    return reach;
  }

  /** Moves the open candidates within a reach behind the flips, and returns where they end. */
  private int gather(double reach) {
    int end = flipCount;
    for (int c = flipCount; c < openEnd; c++) {
      if (ratio[c] <= reach) {
        swap(c, end++);
      }
    }
    return end;
  }

  private void swap(int a, int b) {
    int v = candidates[a];
    double plain = ratio[a];
    double relaxed = harrisRatio[a];
    candidates[a] = candidates[b];
    ratio[a] = ratio[b];
    harrisRatio[a] = harrisRatio[b];
    candidates[b] = v;
    ratio[b] = plain;
    harrisRatio[b] = relaxed;
  }
}
