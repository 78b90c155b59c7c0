package org.cleave.numerics.internal.qp;

import org.cleave.numerics.internal.Tolerances;

/**
 * Maximizes the dual function along a line. It is a concave parabola, whose slope also drops
 * wherever a held variable's multiplier changes sign, and that variable flips to its other bound.
 */
final class LineSearch {
  /** How far the search went, and what that gained. */
  double step;

  double gain;

  /** The variable at whose sign change the search ended, or −1. */
  int stop;

  /** How many of the first candidates were passed, and must flip. */
  int flips;

  final int[] candidates;
  private final double[] ratios;
  private final WorkingSet set;

  LineSearch(WorkingSet set) {
    this.set = set;
    candidates = new int[set.count];
    ratios = new double[set.count];
  }

  /** Searches from some multipliers along some rates. The step is infinite if nothing stops it. */
  void run(double[] from, double[] rates, double leastRate, double firstSlope, double curvature) {
    int size = collect(from, rates, leastRate, firstSlope / curvature);
    double slope = firstSlope;
    step = 0;
    gain = 0;
    stop = -1;
    for (flips = 0; flips < size; flips++) {
      bringNearestForward(size);
      double length = ratios[flips] - step;
      if (slope < curvature * length) {
        break;
      }
      gain += (slope - curvature * length / 2) * length;
      step = ratios[flips];
      int v = candidates[flips];
      slope -= curvature * length + Math.abs(rates[v]) * set.width(v);
      if (!(slope > Tolerances.QP_PRIMAL * firstSlope)) {
        stop = v;
        return;
      }
    }
    step += slope / curvature;
    gain += slope * slope / curvature / 2;
  }

  private int collect(double[] from, double[] rates, double leastRate, double reach) {
    double[] sign = set.sign;
    int size = 0;
    // The signs are as good as random, so this loop has no branch on them.
    for (int v = 0; v < set.count; v++) {
      candidates[size] = v;
      double ahead = reach < Double.POSITIVE_INFINITY ? from[v] + reach * rates[v] : rates[v];
      size += (int) (Double.doubleToRawLongBits(sign[v] * ahead + leastRate) >>> 63);
    }
    int kept = 0;
    for (int c = 0; c < size; c++) {
      int v = candidates[c];
      if (sign[v] * rates[v] < 0) {
        ratios[kept] = -from[v] / rates[v];
        candidates[kept++] = v;
      }
    }
    return kept;
  }

  private void bringNearestForward(int size) {
    int nearest = flips;
    double least = ratios[flips];
    for (int c = flips + 1; c < size; c++) {
      if (ratios[c] < least) {
        least = ratios[c];
        nearest = c;
      }
    }
    int v = candidates[nearest];
    candidates[nearest] = candidates[flips];
    ratios[nearest] = ratios[flips];
    candidates[flips] = v;
    ratios[flips] = Math.max(0, least);
  }
}
