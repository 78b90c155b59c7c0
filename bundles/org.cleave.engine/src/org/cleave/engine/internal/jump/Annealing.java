package org.cleave.engine.internal.jump;

import java.util.Optional;
import java.util.SplittableRandom;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.internal.part.Meter;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/**
 * Simulated annealing among feasible points, for a problem with terms of integers. A step moves one
 * integer by one, and then mends the rows that this broke by a short chain of other moves. Under an
 * equation that is a swap, and under an assignment an exchange. The temperature is a falling share
 * of the mean loss of a step, so it needs no scale.
 */
final class Annealing {
  private static final int LONGEST_CHAIN = 12;
  private static final double FIRST_SHARE = 0.25;
  private static final double LAST_SHARE = 0.015;
  private static final long ENTRY_WORK = 4;

  private final Assignment assignment;
  private final Box box;
  private final int[] integers;
  private final int variableCount;
  private final SplittableRandom random;
  private final Meter work;

  /** The variables that the present step has moved, and their values before it. */
  private final int[] moved = new int[LONGEST_CHAIN];

  private final double[] before = new double[LONGEST_CHAIN];
  private int length;

  Annealing(Assignment assignment, Box box, Node node) {
    this.assignment = assignment;
    this.box = box;
    integers = node.preparation().integers();
    variableCount = node.point().length;
    random = node.random();
    work = node.work();
  }

  /** Cools within so many steps and so much work, and returns a point better than the start. */
  Optional<double[]> improve(double[] start, long steps, long allowedWork) {
    long begun = work.total();
    if (!assignment.reset(start) || assignment.violatedCount() > 0) {
      return Optional.empty();
    }
    double[] best = null;
    double least = assignment.objectiveValue();
    double meanLoss = 0;
    long losses = 0;
    double progress = 0;
    for (long step = 0; progress < 1; step++) {
      double old = assignment.objectiveValue();
      boolean isFeasible = makeStep();
      double loss = assignment.objectiveValue() - old;
      meanLoss += isFeasible && loss > 0 ? (loss - meanLoss) / ++losses : 0;
      double temperature = meanLoss * FIRST_SHARE * Math.pow(LAST_SHARE / FIRST_SHARE, progress);
      if (!Double.isFinite(loss)) {
        break;
      } else if (!isFeasible || loss > temperature * random.nextExponential()) {
        takeBack();
      } else if (assignment.objectiveValue() < least) {
        least = assignment.objectiveValue();
        best = assignment.firstValues(variableCount);
      }
      progress = Math.max((double) step / steps, (double) (work.total() - begun) / allowedWork);
    }
    return Optional.ofNullable(best);
  }

  /** Returns whether all rows hold again after it. */
  private boolean makeStep() {
    work.step();
    length = 0;
    int j = integers[random.nextInt(integers.length)];
    double value = assignment.value(j);
    boolean down = value >= box.upper(j) || (value > box.lower(j) && random.nextBoolean());
    move(j, box.clamp(j, down ? value - 1 : value + 1));
    for (boolean mends = true; mends && assignment.violatedCount() > 0; ) {
      mends =
          length < LONGEST_CHAIN
              && mend(assignment.violatedRow(random.nextInt(assignment.violatedCount())));
    }
    return assignment.violatedCount() == 0;
  }

  /** Moves the one of a row's other variables that does the rows most good, if any can move. */
  private boolean mend(int index) {
    Row row = assignment.row(index);
    work.add(ENTRY_WORK * row.size());
    int best = -1;
    double bestValue = 0;
    double bestRelief = Double.NEGATIVE_INFINITY;
    for (int k = 0, ties = 0; k < row.size(); k++) {
      int j = row.column(k);
      double value = assignment.shifted(j, assignment.shortfall(index) / row.value(k), box);
      if (j < variableCount && value != assignment.value(j) && !hasMoved(j)) {
        double relief = assignment.reliefOf(j, value);
        ties = relief > bestRelief ? 0 : ties;
        if (relief >= bestRelief && random.nextInt(++ties) == 0) {
          best = j;
          bestValue = value;
          bestRelief = relief;
        }
      }
    }
    if (best >= 0) {
      move(best, bestValue);
    }
    return best >= 0;
  }

  private boolean hasMoved(int variable) {
    for (int k = 0; k < length; k++) {
      if (moved[k] == variable) {
        return true;
      }
    }
    return false;
  }

  private void move(int variable, double value) {
    moved[length] = variable;
    before[length++] = assignment.value(variable);
    assignment.move(variable, value);
  }

  private void takeBack() {
    for (int k = length - 1; k >= 0; k--) {
      assignment.move(moved[k], before[k]);
    }
  }
}
