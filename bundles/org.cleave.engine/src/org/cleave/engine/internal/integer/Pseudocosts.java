package org.cleave.engine.internal.integer;

import org.cleave.reform.internal.range.WholeNumbers;

/**
 * What branching has gained so far, for all threads: for each integer variable and direction the
 * mean rise of the bound for a unit's move (Bénichou et al., 1971), and for the method's splits the
 * mean rise for a unit of the error that it reported.
 */
final class Pseudocosts {
  /** The share of the reported error that a split is expected to gain before one was seen. */
  private static final double FIRST_SPLIT_YIELD = 0.1;

  /** The weight of the latest split in the mean. */
  private static final double SPLIT_MEMORY = 0.02;

  private final double[] sums;
  private final int[] counts;
  private final int[] closings;
  private double total;
  private long count;
  private double splitYield = FIRST_SPLIT_YIELD;

  Pseudocosts(int variableCount) {
    sums = new double[2 * variableCount];
    counts = new int[sums.length];
    closings = new int[sums.length];
  }

  /** Notes the gain of one side of a branch at a relaxed value: +∞ if that side was closed. */
  synchronized void learn(int variable, double value, boolean up, double gain) {
    int side = side(variable, up);
    if (gain == Double.POSITIVE_INFINITY) {
      closings[side]++;
    } else if (Double.isFinite(gain) && WholeNumbers.isFractional(value)) {
      double rate = Math.max(0, gain) / move(value, up);
      sums[side] += rate;
      counts[side]++;
      total += rate;
      count++;
    }
  }

  /** Returns the expected gain. A variable that was never branched on counts as the mean. */
  synchronized double gain(int variable, double value, boolean up) {
    int side = side(variable, up);
    double rate = counts[side] > 0 ? sums[side] / counts[side] : count > 0 ? total / count : 1;
    return rate * move(value, up);
  }

  /** Returns the share of a side's trials that closed it. */
  synchronized double closingShare(int variable, boolean up) {
    int side = side(variable, up);
    return closings[side] / (1.0 + closings[side] + counts[side]);
  }

  /** Returns how often the less known side of a variable was tried. */
  synchronized int trials(int variable) {
    int down = side(variable, false);
    int up = side(variable, true);
    return Math.min(counts[down] + closings[down], counts[up] + closings[up]);
  }

  synchronized void learnSplit(double error, double gain) {
    if (error > 0 && !Double.isNaN(gain / error)) {
      splitYield += SPLIT_MEMORY * (Math.max(0, Math.min(1, gain / error)) - splitYield);
    }
  }

  synchronized double splitGain(double error) {
    return splitYield * error;
  }

  private static int side(int variable, boolean up) {
    return 2 * variable + (up ? 1 : 0);
  }

  private static double move(double value, boolean up) {
    return up ? Math.floor(value) + 1 - value : value - Math.floor(value);
  }
}
