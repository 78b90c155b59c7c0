package org.cleave.quadratic.internal.local;

import java.util.Arrays;
import java.util.Random;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.quadratic.internal.program.QuadraticProgram;
import org.cleave.quadratic.internal.program.Tolerances;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.quadratic.internal.sdp.SemidefiniteRelaxation;
import org.cleave.reform.internal.range.Box;

/** Turns guesses into locally optimal points of the whole program, and offers the good ones. */
public final class LocalSearch {
  private static final int SAMPLES = 2;
  private static final int MAX_PAUSE = 4;

  private final QuadraticProgram program;
  private final UnitProblem whole;
  private final double[] interior;
  private final Search search;
  private final Runnable interrupt;
  private final Descent descent;

  /** How far each column may be clipped without disturbing any row. */
  private final double[] stray;

  private final double[] values;
  private final double[] guess;
  private final double[] y;
  private final Random random = new Random(1);
  private int failures;
  private int pause;

  /** Takes the columns' values at a feasible point, the further inside the better. */
  public LocalSearch(QuadraticProgram program, Box box, double[] interior, Search search) {
    this.program = program;
    this.interior = interior;
    this.search = search;
    interrupt = search::check;
    whole = new UnitProblem(program, box);
    descent = new Descent(whole);
    stray = strays(program, box);
    values = new double[program.columnCount()];
    guess = new double[program.columnCount() + 1];
    y = new double[whole.order()];
  }

  private static double[] strays(QuadraticProgram program, Box box) {
    double[] strays = new double[program.columnCount()];
    Arrays.fill(strays, Double.POSITIVE_INFINITY);
    int column = program.variableCount();
    for (Row row : program.rows()) {
      double allowed = 0;
      for (int k = 0; k < row.size(); k++) {
        allowed += Tolerances.STRAY * Math.abs(row.value(k)) * box.magnitude(row.column(k));
      }
      for (int k = 0; k < row.size(); k++) {
        strays[row.column(k)] = Math.min(strays[row.column(k)], allowed / Math.abs(row.value(k)));
      }
      strays[column++] = allowed;
    }
    return strays;
  }

  /** Counts a round, and says whether to run in it: less often, the more runs have failed. */
  public boolean isDue() {
    return pause-- <= 0;
  }

  /** Descends from the relaxation's point, and from random ones that it suggests. */
  public void run(UnitProblem node, SemidefiniteRelaxation relaxation) {
    double before = search.bestValue();
    for (int i = 0; i < node.order(); i++) {
      guess[i] = relaxation.mean(i);
    }
    startFromGuess(node);
    for (int sample = 0; sample < SAMPLES; sample++) {
      relaxation.sample(random, guess);
      startFromGuess(node);
    }
    failures =
        search.bestValue() < before - search.tolerance(search.bestValue()) ? 0 : failures + 1;
    pause = Math.min(MAX_PAUSE, failures / 2);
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
    if (descent.descend(y, interrupt) < search.bestValue()) {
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
