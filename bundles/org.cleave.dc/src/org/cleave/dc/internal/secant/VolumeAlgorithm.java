package org.cleave.dc.internal.secant;

import java.nio.ByteBuffer;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.StallLimit;

/**
 * Raises a {@link Decomposition}'s bound by the volume algorithm (Barahona and Anbil 2000): steps
 * along the violation of a running mean of the minimizers. That mean also shows which term the
 * relaxation gains most on, by mixing arguments that are far apart.
 */
final class VolumeAlgorithm {
  /** The weight of the newest minimizer in the mean. */
  private static final double RECENCY = 0.1;

  /** The step, as a share of Polyak's. It grows on success, and shrinks after a run of failures. */
  private static final double FIRST_STEP = 0.1;

  private static final double LONGEST_STEP = 0.5;
  private static final double GROWTH = 1.1;
  private static final double SHRINKAGE = 0.66;
  private static final int ROUND = 10;
  private static final int MAX_ROUNDS = 30;

  /**
   * Steps aim past the target by this share of the first distance, or they would never reach it.
   */
  private static final double OVERSHOOT = 0.3;

  private static final long WORK_PER_COLUMN = 15;

  private final Decomposition decomposition;
  private final Work work;
  private final StallLimit stallLimit = new StallLimit();
  private final double[] units;
  private final double[] trial;
  private final double[] activities;
  private final double[] meanActivities;
  private final double[] meanArguments;
  private final double[] meanValues;

  VolumeAlgorithm(Decomposition decomposition, Work work) {
    this.decomposition = decomposition;
    this.work = work;
    units = new double[decomposition.links.size()];
    trial = new double[units.length];
    activities = new double[units.length];
    meanActivities = new double[units.length];
    meanArguments = new double[decomposition.groups.size()];
    meanValues = new double[meanArguments.length];
    LinearProgram program = decomposition.program;
    for (int i = 0; i < units.length; i++) {
      Row row = decomposition.link(i);
      for (int k = 0; k < row.size(); k++) {
        double width = program.upper(row.column(k)) - program.lower(row.column(k));
        units[i] = Math.max(units[i], Math.abs(row.value(k)) * width);
      }
      units[i] = units[i] > 0 ? units[i] : 1;
    }
  }

  /** Returns the linking rows' multipliers in a solved relaxation. */
  double[] multipliersOf(SecantRelaxation relaxation) {
    double[] multipliers = new double[units.length];
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = withSuitableSign(i, relaxation.multiplier(decomposition.links.get(i)));
    }
    return multipliers;
  }

  /** Returns multipliers at four bytes each. */
  static byte[] pack(double[] multipliers) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * multipliers.length);
    for (double multiplier : multipliers) {
      bytes.putFloat((float) multiplier);
    }
    return bytes.array();
  }

  /** Returns multipliers that suit the rows, from any bytes. */
  double[] unpack(byte[] packed) {
    ByteBuffer bytes = ByteBuffer.wrap(packed);
    double[] multipliers = new double[units.length];
    for (int i = 0; i < multipliers.length && bytes.remaining() >= Float.BYTES; i++) {
      multipliers[i] = withSuitableSign(i, bytes.getFloat());
    }
    return multipliers;
  }

  /**
   * Improves some multipliers in place, towards a finite target, and returns their proved bound.
   */
  double run(AxisRanges ranges, double[] multipliers, double target, double allowedRounds) {
    double best = decomposition.minimize(ranges, multipliers, activities);
    double aim = target + OVERSHOOT * (target - best);
    double step = FIRST_STEP;
    average(1);
    stallLimit.reset(allowedRounds);
    for (int round = 0;
        round < MAX_ROUNDS && best < target && !stallLimit.isSpent(target - best);
        round++) {
      work.add(ROUND * WORK_PER_COLUMN * decomposition.program.columnCount());
      double before = best;
      for (int s = 0;
          s < ROUND && best < target && propose(multipliers, step * (aim - best));
          s++) {
        double value = decomposition.minimize(ranges, trial, activities);
        average(RECENCY);
        if (value > best) {
          best = value;
          System.arraycopy(trial, 0, multipliers, 0, trial.length);
          step = Math.min(LONGEST_STEP, step * GROWTH);
        }
      }
      step *= best > before ? 1 : SHRINKAGE;
      stallLimit.note(best - before);
    }
    return decomposition.prove(ranges, multipliers);
  }

  /** Steps so far along the mean violation as would gain some amount. False if there is none. */
  private boolean propose(double[] multipliers, double gain) {
    double squares = 0;
    for (int i = 0; i < trial.length; i++) {
      Row row = decomposition.link(i);
      double inside = Math.max(row.lower(), Math.min(row.upper(), meanActivities[i]));
      double side = multipliers[i] > 0 ? row.lower() : multipliers[i] < 0 ? row.upper() : inside;
      trial[i] = (side - meanActivities[i]) / units[i];
      squares += trial[i] * trial[i];
    }
    for (int i = 0; i < trial.length; i++) {
      trial[i] = withSuitableSign(i, multipliers[i] + gain / squares * trial[i] / units[i]);
    }
    return squares > 0;
  }

  private double withSuitableSign(int link, double multiplier) {
    Row row = decomposition.link(link);
    return Double.isFinite(multiplier * (multiplier > 0 ? row.lower() : row.upper()))
        ? multiplier
        : 0;
  }

  private void average(double weight) {
    for (int i = 0; i < activities.length; i++) {
      meanActivities[i] = weight * activities[i] + (1 - weight) * meanActivities[i];
    }
    for (int k = 0; k < meanArguments.length; k++) {
      Group group = decomposition.groups.get(k);
      meanArguments[k] = weight * group.argument() + (1 - weight) * meanArguments[k];
      meanValues[k] =
          weight * group.term().valueAt(group.argument()) + (1 - weight) * meanValues[k];
    }
  }

  double[] meanArguments() {
    return meanArguments;
  }

  /** Returns how far a term at its mean argument lies above its mean value. */
  double gap(int axis) {
    return decomposition.groups.get(axis).term().valueAt(meanArguments[axis]) - meanValues[axis];
  }
}
