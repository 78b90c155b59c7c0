package org.cleave.quadratic.internal.local;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.spi.Search;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.QuadraticTolerances;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.quadratic.internal.sdp.SemidefiniteRelaxation;
import org.cleave.reform.internal.range.Box;

/** Turns guesses into locally optimal points of the whole program, and offers the good ones. */
public final class SampleDescent {
  private static final int SAMPLES = 2;

  private final DenseProgram program;
  private final UnitProblem whole;
  private final double[] interior;
  private final Search search;
  private final Work work;
  private final ActiveSetDescent descent;

  /** How far each column may be clipped without disturbing any row. */
  private final double[] stray;

  private final double[] values;
  private final double[] guess;
  private final double[] y;
  private final SplittableRandom random;

  /** Takes the columns' values at a feasible point, the further inside the better. */
  public SampleDescent(DenseProgram program, Box box, double[] interior, Node owner) {
    this.program = program;
    this.interior = interior;
    search = owner.search();
    work = owner.work();
    random = owner.random();
    whole = new UnitProblem(program, box);
    descent = new ActiveSetDescent(whole);
    stray = strays(program, box);
    values = new double[program.columnCount()];
    guess = new double[program.columnCount() + 1];
    y = new double[whole.order()];
  }

  private static double[] strays(DenseProgram program, Box box) {
    double[] strays = new double[program.columnCount()];
    Arrays.fill(strays, Double.POSITIVE_INFINITY);
    int column = program.variableCount();
    for (Row row : program.rows()) {
      double allowed = 0;
      for (int k = 0; k < row.size(); k++) {
        allowed +=
            QuadraticTolerances.STRAY * Math.abs(row.value(k)) * box.magnitude(row.column(k));
      }
      for (int k = 0; k < row.size(); k++) {
        strays[row.column(k)] = Math.min(strays[row.column(k)], allowed / Math.abs(row.value(k)));
      }
      strays[column++] = allowed;
    }
    return strays;
  }

  /** Descends from the relaxation's point, and from random ones that it suggests. */
  public void run(UnitProblem node, SemidefiniteRelaxation relaxation) {

    for (int i = 0; i < node.order(); i++) {
      guess[i] = relaxation.mean(i);
    }
    startFromGuess(node);
    for (int sample = 0; sample < SAMPLES; sample++) {
      relaxation.sample(random, guess);
      startFromGuess(node);
    }
  }

  /** The guess meets the node's equalities, but perhaps not its bounds. */
  private void startFromGuess(UnitProblem node) {
    node.toColumns(guess, values);
    double share = feasibleShare();
    for (int i = 0; i < whole.one(); i++) {
      int j = whole.column(i);
      double value =
          program.isLoose(j) ? values[j] : interior[j] + share * (values[j] - interior[j]);
      y[i] = Math.max(-1, Math.min(1, whole.toUnit(j, value)));
    }
    y[whole.one()] = 1;
    if (descent.descend(y, work) < search.bestValue()) {
      for (int i = 0; i < whole.one(); i++) {
        y[i] = Math.max(-1, Math.min(1, y[i]));
      }
      whole.toColumns(y, values);
      search.offer(Arrays.copyOf(values, program.variableCount()));
    }
  }

  /** Returns how much of the way from the interior point to the guess is within the ranges. */
  private double feasibleShare() {
    Box box = whole.box();
    double share = 1;
    for (int j = 0; j < values.length; j++) {
      double nearest = Math.max(box.lower(j), Math.min(box.upper(j), values[j]));
      if (Math.abs(values[j] - nearest) > stray[j]) {
        share = Math.min(share, Math.max(0, (nearest - interior[j]) / (values[j] - interior[j])));
      }
    }
    return share;
  }
}
