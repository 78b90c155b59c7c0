package org.cleave.quadratic.internal.local;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.spi.Search;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.UnitProblem;
import org.cleave.quadratic.internal.sdp.SemidefiniteRelaxation;
import org.cleave.reform.internal.range.Box;

/**
 * Rounds the relaxation's point, and random ones that it suggests (Goemans and Williamson, 1995).
 * Each then descends by unit steps of one integer, or of two that share a row, first to meet the
 * rows and then to lower the objective.
 */
public final class Rounder {
  private static final int SAMPLES = 2;

  /** A change of the violation or the objective under this share of its scale is rounding. */
  private static final double NOISE = 1e-11;

  private final DenseProgram program;
  private final Box whole;
  private final Search search;
  private final int n;
  private final Row[] columns;
  private final SplittableRandom random;
  private final Work work;
  private final double[] guess;

  /** The variables, and then the rows' values. */
  private final double[] x;

  /** Half the objective's gradient. */
  private final double[] slopes;

  public Rounder(DenseProgram program, Box whole, Node owner) {
    this.program = program;
    this.whole = whole;
    search = owner.search();
    work = owner.work();
    random = owner.random();
    n = program.variableCount();
    columns = Row.transposed(program.rows().toArray(new Row[0]), n);
    guess = new double[program.columnCount() + 1];
    x = new double[program.columnCount()];
    slopes = new double[n];
  }

  /**
   * Offers rounded points. Returns the whole box with the integers fixed as the relaxation's round.
   */
  public Box run(UnitProblem node, SemidefiniteRelaxation relaxation) {
    Arrays.setAll(guess, i -> i < node.order() ? relaxation.mean(i) : 0);
    round(node);
    Box fixed = whole.copy();
    IntStream.range(0, n).filter(program::isInteger).forEach(j -> fixed.narrow(j, x[j], x[j]));
    descendAndOffer();
    for (int sample = 0; sample < SAMPLES; sample++) {
      relaxation.sample(random, guess);
      round(node);
      descendAndOffer();
    }
    return fixed;
  }

  private void round(UnitProblem node) {
    node.toColumns(guess, x);
    for (int j = 0; j < n; j++) {
      double value =
          Double.isNaN(x[j]) ? node.box().lower(j) : program.isInteger(j) ? Math.rint(x[j]) : x[j];
      x[j] = Math.max(node.box().lower(j), Math.min(node.box().upper(j), value));
    }
    for (int i = 0; i < program.rows().size(); i++) {
      x[n + i] = program.rows().get(i).dot(x);
    }
    Arrays.setAll(slopes, j -> Vectors.dot(program.form()[j], x, n) + program.form()[j][n]);
  }

  private void descendAndOffer() {
    boolean moved = true;
    for (int pass = 0; moved && pass < n; pass++) {
      work.add(10L * n * n);
      moved = false;
      for (int j = 0; j < n; j++) {
        moved |= program.isInteger(j) && (tryStep(j, 1) || tryStep(j, -1));
      }
    }
    double value =
        Vectors.dot(slopes, x, n) + Vectors.dot(program.form()[n], x, n) + program.form()[n][n];
    if (value < search.bestValue()) {
      search.offer(Arrays.copyOf(x, n));
    }
  }

  /**
   * Makes a step if it gains, alone or with a second one that mends the first row that it breaks.
   */
  private boolean tryStep(int j, int step) {
    if (!canStep(j, step)) {
      return false;
    }
    double cost = costOf(j, step);
    double harm = harmOf(j, step);
    move(j, step);
    if (gains(harm, cost, j) || (harm > 0 && trySecondStep(j, step, harm, cost))) {
      Vectors.add(slopes, step, program.form()[j], n);
      return true;
    }
    move(j, -step);
    return false;
  }

  private boolean trySecondStep(int first, int firstStep, double harm, double cost) {
    for (int e = 0; e < columns[first].size(); e++) {
      int i = columns[first].column(e);
      if (violation(n + i, x[n + i]) > 0) {
        Row row = program.rows().get(i);
        for (int k = 0; k < row.size(); k++) {
          int j = row.column(k);
          int step = (x[n + i] > whole.upper(n + i)) == (row.value(k) > 0) ? -1 : 1;
          double both = cost + costOf(j, step) + 2 * firstStep * step * program.form()[first][j];
          if (j != first
              && program.isInteger(j)
              && canStep(j, step)
              && gains(harm + harmOf(j, step), both, j)) {
            move(j, step);
            Vectors.add(slopes, step, program.form()[j], n);
            return true;
          }
        }
        return false;
      }
    }
    return false;
  }

  private boolean gains(double harm, double cost, int j) {
    return harm < -NOISE || (harm <= NOISE && cost < -NOISE * Math.abs(slopes[j]));
  }

  private boolean canStep(int j, int step) {
    return x[j] + step >= whole.lower(j) && x[j] + step <= whole.upper(j);
  }

  private double costOf(int j, int step) {
    return 2 * step * slopes[j] + program.form()[j][j];
  }

  /** Returns how much a step adds to the rows' violations. */
  private double harmOf(int j, int step) {
    double harm = 0;
    for (int e = 0; e < columns[j].size(); e++) {
      int row = n + columns[j].column(e);
      harm += violation(row, x[row] + step * columns[j].value(e)) - violation(row, x[row]);
    }
    return harm;
  }

  private double violation(int row, double value) {
    double excess = Math.max(whole.lower(row) - value, value - whole.upper(row));
    return Math.max(0, excess / Math.max(1, whole.magnitude(row)) - NOISE);
  }

  private void move(int j, int step) {
    x[j] += step;
    for (int e = 0; e < columns[j].size(); e++) {
      x[n + columns[j].column(e)] += step * columns[j].value(e);
    }
  }
}
