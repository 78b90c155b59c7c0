package org.cleave.engine.internal.node;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * What branching has gained so far, for all threads. For each integer variable and direction it
 * holds the mean rise of the bound for a unit's move (Bénichou et al., 1971), and the mean number
 * of bounds that followed; for each axis, the mean share of the gap that a split closed; and for
 * all splits, the mean rise for a unit of the relaxator's error.
 */
public final class GainHistory {
  /** The share of the reported error that a split is expected to gain before one was seen. */
  private static final double FIRST_SPLIT_YIELD = 0.1;

  /** The weight of the latest split in the mean. */
  private static final double SPLIT_MEMORY = 0.02;

  private static final int REMEMBERED_SPLITS = 50;
  private static final double UNTRIED_WEIGHT = 0.5;
  private static final double LEAST_WEIGHT = 0.05;
  private static final double SEED_NOISE = 0.2;

  private final double[] axisGains;
  private final int[] axisTrials;
  private final double[] noise;
  private final Means rates;
  private final Means inferences;
  private final int[] closings;

  private double splitYield = FIRST_SPLIT_YIELD;

  /** A seed other than 0 disturbs the weights a little, and so varies the search. */
  GainHistory(int variableCount, int axisCount, long seed) {
    axisGains = new double[axisCount];
    axisTrials = new int[axisCount];
    noise = new double[variableCount + axisCount];
    SplittableRandom random = new SplittableRandom(seed);
    Arrays.setAll(noise, k -> seed == 0 ? 1 : 1 + SEED_NOISE * random.nextDouble());
    closings = new int[2 * variableCount];
    rates = new Means(closings.length);
    inferences = new Means(closings.length);
  }

  /** The mean of what was seen on each side. A side that was never seen has the mean of all. */
  private static final class Means {
    private final double[] sums;
    private final int[] counts;
    private double total;
    private long count;

    Means(int sides) {
      sums = new double[sides];
      counts = new int[sides];
    }

    void add(int side, double seen) {
      sums[side] += seen;
      counts[side]++;
      total += seen;
      count++;
    }

    double mean(int side, double atFirst) {
      return counts[side] > 0 ? sums[side] / counts[side] : meanOfAll(atFirst);
    }

    double meanOfAll(double atFirst) {
      return count > 0 ? total / count : atFirst;
    }
  }

  /** Notes the gain of one side of a branch at a relaxed value: +∞ if that side was closed. */
  public synchronized void learn(int variable, double value, boolean up, double gain) {
    int side = side(variable, up);
    if (gain == Double.POSITIVE_INFINITY) {
      closings[side]++;
    } else if (Double.isFinite(gain) && WholeNumbers.isFractional(value)) {
      rates.add(side, Math.max(0, gain) / move(value, up));
    }
  }

  /** Returns the expected gain. A variable that was never branched on counts as the mean. */
  public synchronized double gain(int variable, double value, boolean up) {
    return rates.mean(side(variable, up), 1) * move(value, up) * noise[axisGains.length + variable];
  }

  /** Notes how many bounds of other integers one side of a branch has moved. */
  public synchronized void learnInferences(int variable, boolean up, int moved) {
    inferences.add(side(variable, up), moved);
  }

  /** Returns a side's inferences as a multiple of the mean of all, each with the branch itself. */
  public synchronized double inferenceRatio(int variable, boolean up) {
    return (1 + inferences.mean(side(variable, up), 0)) / (1 + inferences.meanOfAll(0));
  }

  /** Returns the share of a side's trials that closed it. */
  public synchronized double closingShare(int variable, boolean up) {
    int side = side(variable, up);
    return closings[side] / (1.0 + closings[side] + rates.counts[side]);
  }

  /** Returns how often the less known side of a variable was tried. */
  public synchronized int trials(int variable) {
    int down = side(variable, false);
    int up = side(variable, true);
    return Math.min(rates.counts[down] + closings[down], rates.counts[up] + closings[up]);
  }

  /** Notes the share of the gap, from 0 to 1, that a split of an axis closed in one part. */
  public synchronized void learnAxis(int axis, double share) {
    axisTrials[axis] = Math.min(axisTrials[axis] + 1, REMEMBERED_SPLITS);
    axisGains[axis] += (share - axisGains[axis]) / axisTrials[axis];
  }

  /** Weighs each axis's score by what its splits have gained. */
  public synchronized void weigh(double[] scores) {
    for (int a = 0; a < scores.length; a++) {
      scores[a] *= noise[a] * (axisTrials[a] == 0 ? UNTRIED_WEIGHT : LEAST_WEIGHT + axisGains[a]);
    }
  }

  public synchronized void learnSplit(double error, double gain) {
    if (error > 0 && !Double.isNaN(gain / error)) {
      splitYield += SPLIT_MEMORY * (Math.max(0, Math.min(1, gain / error)) - splitYield);
    }
  }

  public synchronized double splitGain(double error) {
    return splitYield * error;
  }

  private static int side(int variable, boolean up) {
    return 2 * variable + (up ? 1 : 0);
  }

  private static double move(double value, boolean up) {
    return up ? Math.floor(value) + 1 - value : value - Math.floor(value);
  }
}
