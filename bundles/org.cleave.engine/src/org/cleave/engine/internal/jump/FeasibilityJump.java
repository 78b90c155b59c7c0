package org.cleave.engine.internal.jump;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cleave.engine.internal.part.Meter;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Term;

/**
 * A local search that needs no relaxation: the feasibility jump of Luteberget and Sartor (2023),
 * with the tight moves and the objective of Lin, Zou and Cai (2024). A step samples moves of one
 * variable that would meet a violated row or lower the objective, and makes the one that most
 * lowers a weighted sum of both. Where none does, the weights rise. A move may not be undone for a
 * few steps, so one that breaks a row is followed by another that mends it, which makes a swap.
 *
 * <p>It sees the linear rows and the terms of integers alone. Other rows are left to the caller.
 */
final class FeasibilityJump {
  /** A step looks at so many violated rows, and at so many moves for each and for the objective. */
  private static final int SAMPLED_ROWS = 3;

  private static final int SAMPLED_MOVES = 25;

  /** A move stands for between so many steps and four times that. */
  private static final int LEAST_TENURE = 3;

  /** A search ends after so many steps for each variable without progress. */
  private static final int STALL_LIMIT = 10;

  /** A better point gains this share of the objective. */
  private static final double LEAST_GAIN = 1e-6;

  private final Assignment assignment;
  private final Box box;
  private final int variableCount;
  private final int[][] variablesOf;
  private final SplittableRandom random;
  private final Meter work;
  private final long entries;

  /** The step from which each variable may fall, and rise, again. */
  private final long[] freeFrom;

  private long step;
  private int chosen;
  private double chosenValue;
  private double chosenGain;

  /** Takes rows over the columns of a box: the variables, and then those of any terms. */
  FeasibilityJump(
      List<Row> rows,
      Row objective,
      List<Term> terms,
      Box box,
      int variableCount,
      SplittableRandom random,
      Meter work) {
    this.box = box;
    this.variableCount = variableCount;
    this.random = random;
    this.work = work;
    variablesOf = TermVariables.of(terms, box.size());
    assignment = new Assignment(rows, objective, terms, box.size(), work);
    freeFrom = new long[2 * variableCount];
    entries = variableCount + terms.size() + rows.stream().mapToLong(Row::size).sum();
  }

  /** Returns the size of the problem that it sees. */
  long entries() {
    return entries;
  }

  /**
   * Returns the best point that meets the rows, from the start on.
   *
   * @param stallWork it ends after so much work without a better point or fewer violated rows
   */
  Optional<double[]> search(double[] start, long stallWork, long mostWork) {
    long end = work.total() + mostWork;
    if (!assignment.reset(start)) {
      return Optional.empty();
    }
    double[] best = null;
    double wanted = Double.POSITIVE_INFINITY;
    boolean isUnsaved = false;
    int fewest = Integer.MAX_VALUE;
    long lastStep = step;
    for (long lastWork = work.total(); ; step++) {
      boolean isBest = assignment.violatedCount() == 0 && assignment.objectiveValue() < wanted;
      if (isBest || assignment.violatedCount() < fewest) {
        fewest = assignment.violatedCount();
        lastStep = step;
        lastWork = work.total();
      }
      if (isBest) {
        double value = assignment.objectiveValue();
        wanted = value - LEAST_GAIN * (1 + Math.abs(value));
        isUnsaved = true;
      }
      if (work.total() >= Math.min(end, lastWork + stallWork)
          || step - lastStep > (long) STALL_LIMIT * variableCount) {
        return Optional.ofNullable(isUnsaved ? assignment.firstValues(variableCount) : best);
      }
      choose(wanted);
      if (chosen >= 0) {
        double old = assignment.value(chosen);
        makeChosenMove();
        // A descent is copied only where it ends.
        if (isUnsaved
            && (assignment.violatedCount() > 0 || assignment.objectiveValue() >= wanted)) {
          work.add(variableCount / 2);
          best = assignment.firstValues(variableCount);
          best[chosen] = old;
          isUnsaved = false;
        }
      }
    }
  }

  Assignment assignment() {
    return assignment;
  }

  /** Returns where the last search ended. */
  double[] lastPoint() {
    return assignment.firstValues(variableCount);
  }

  private void choose(double wanted) {
    work.step();
    chosen = -1;
    chosenGain = Double.NEGATIVE_INFINITY;
    int violated = assignment.violatedCount();
    for (int sample = 0; sample < Math.min(violated, SAMPLED_ROWS); sample++) {
      int row = assignment.violatedRow(violated > SAMPLED_ROWS ? random.nextInt(violated) : sample);
      sampleMoves(assignment.row(row), assignment.shortfall(row), Double.NEGATIVE_INFINITY);
    }
    double value = assignment.objectiveValue();
    if (value >= wanted) {
      // Rows that are violated come first, unless the objective offers a gain.
      sampleMoves(
          assignment.objective(),
          2 * (wanted - value),
          violated > 0 ? 0 : Double.NEGATIVE_INFINITY);
    }
    if (chosenGain <= 0) {
      assignment.raiseWeights();
    }
  }

  /** Prices some of the moves that would change a row by an amount, or towards it. */
  private void sampleMoves(Row row, double amount, double leastGain) {
    int size = row.size();
    int k = size == 0 ? 0 : random.nextInt(size);
    int seen = 0;
    for (int priced = 0; seen < size && priced < SAMPLED_MOVES; seen++) {
      k = k + 1 == size ? 0 : k + 1;
      int j = row.column(k);
      double shift = amount / row.value(k);
      if (j >= variableCount) {
        j = variablesOf[j][random.nextInt(variablesOf[j].length)];
        double value = assignment.value(j);
        shift = value >= box.upper(j) || (value > box.lower(j) && random.nextBoolean()) ? -1 : 1;
      }
      priced += price(j, shift, leastGain) ? 1 : 0;
    }
    work.add(5L * seen);
  }

  private boolean price(int j, double shift, double leastGain) {
    double old = assignment.value(j);
    boolean up = shift > 0;
    if ((up ? old >= box.upper(j) : old <= box.lower(j)) || freeFrom[2 * j + (up ? 1 : 0)] > step) {
      return false;
    }
    double value = assignment.shifted(j, shift, box);
    double gain = assignment.gainOf(j, value);
    if (gain > chosenGain && gain > leastGain) {
      chosen = j;
      chosenValue = value;
      chosenGain = gain;
    }
    return true;
  }

  private void makeChosenMove() {
    int back = 2 * chosen + (chosenValue > assignment.value(chosen) ? 0 : 1);
    freeFrom[back] = step + random.nextInt(LEAST_TENURE, 4 * LEAST_TENURE);
    assignment.move(chosen, chosenValue);
  }
}
