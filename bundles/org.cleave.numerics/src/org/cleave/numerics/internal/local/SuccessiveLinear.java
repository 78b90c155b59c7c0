package org.cleave.numerics.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.interior.SparseProgram;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.numerics.internal.sparse.Triplets;

/**
 * Seeks a local optimum by penalty successive linear programming (Zhang, Kim and Lasdon, 1985).
 *
 * <p>A step minimizes the linearized objective plus a steep price on the linearized rows' misses,
 * within a trust region on the nonlinear variables. It is taken if it lowers the objective plus the
 * true misses, each weighed by its multiplier (Powell, 1978). A step that curved rows spoil gets a
 * correction of second order (Fletcher, 1982). It needs no interior and no independent gradients,
 * which fixed integers seldom leave. At a vertex it converges as Newton's method does, and
 * elsewhere slowly. A step costs a Jacobian and a warm solve.
 */
public final class SuccessiveLinear {
  private static final int MOST_STEPS = 100;
  private static final int MOST_CORRECTIONS = 2;
  private static final long PIVOTS_PER_VARIABLE = 10;
  private static final double FIRST_RADIUS = 0.3;
  private static final double LEAST_RADIUS = 1e-7;
  private static final double MOST_RADIUS = 10;

  /** What a row's miss costs in the linear program, with the objective's largest slope at 1. */
  private static final double PRICE = 1e5;

  /** A row's weight stays above this multiple of its multiplier, and above the least weight. */
  private static final double WEIGHT_MARGIN = 1.5;

  private static final double LEAST_WEIGHT = 1e-2;
  private static final double FEASIBLE = 1e-8;

  /**
   * The region shrinks after a step that keeps the first share of its promise, or else may grow.
   */
  private static final double POOR = 0.25;

  private static final double GOOD = 0.75;

  /** A step that promises less than this share of the merit ends the solve. */
  private static final double LEAST_PROMISE = 1e-8;

  /** Far from the rows, a step must promise this share of the misses. */
  private static final double LEAST_MENDING = 1e-3;

  /** A row's size is at least this share of its value, so that rounding is no miss. */
  private static final double LEAST_SIZE = 1e-4;

  private static final long WORK_PER_ENTRY = 60;

  private final SparseProgram program;
  private final Work work;
  private final LinearProgram linear;
  private final Simplex simplex;
  private final int n;
  private final int m;
  private final Triplets pattern;
  private final BitSet nonlinear;
  private final double[] jacobian;
  private final double[] units;
  private final double[] radii;
  private final double[] step;
  private final double[] lastStep;
  private final double[] sizes;
  private final double[] weights;
  private final double[] x;
  private final double[] trial;
  private final double[] values;
  private final double[] trialValues;
  private long pivotLimit;

  /**
   * Takes the variables that need a trust region. The Jacobian must list each entry once, in order.
   * It asks for no second derivatives.
   */
  public SuccessiveLinear(SparseProgram program, BitSet nonlinear, Work work) {
    this.nonlinear = nonlinear;
    this.program = program;
    this.work = work;
    n = program.variableCount();
    m = program.rowCount();
    pattern = program.jacobianPattern();
    jacobian = new double[pattern.size()];
    units = new double[n];
    radii = new double[n];
    step = new double[n];
    lastStep = new double[n];
    x = new double[n];
    trial = new double[n];
    sizes = new double[m + 1];
    weights = new double[m + 1];
    values = new double[m + 1];
    trialValues = new double[m + 1];
    linear = new LinearProgram(n + 2 * m);
    simplex = new Simplex(linear, work);
    double[] ones = new double[linear.columnCount()];
    Arrays.fill(ones, 1);
    simplex.setUnits(ones);
  }

  /**
   * Moves a point of the box, which may leave out the variables that follow from the others.
   * Returns whether it came to rest, on the rows or off them, before it ran out of steps.
   */
  public boolean improve(double[] start) {
    simplex.startNearZero(0);
    return resume(start);
  }

  /** The same from the last basis, for a point near the one where the last solve ended. */
  public boolean resume(double[] start) {
    System.arraycopy(start, 0, x, 0, start.length);
    program.completeStart(x);
    Arrays.fill(radii, FIRST_RADIUS);
    Arrays.fill(lastStep, 0);
    Arrays.fill(weights, 0);

    pivotLimit = simplex.iterations() + PIVOTS_PER_VARIABLE * (n + m + (long) MOST_STEPS);
    boolean rests = false;
    for (int k = 0; !rests && k < MOST_STEPS && linearize() && solve(); k++) {
      weigh();
      double merit = merit(values);
      double promise = merit - linearMerit();
      rests = promise < leastPromise(merit) || !move(findStep(merit, promise));
    }
    System.arraycopy(x, 0, start, 0, start.length);
    return rests;
  }

  private boolean solve() {
    return simplex.solveWithin(Double.POSITIVE_INFINITY, pivotLimit - simplex.iterations())
        == LpStatus.OPTIMAL;
  }

  /**
   * Sets the step, corrected while that helps, and returns the share of its promise that it keeps.
   */
  private double findStep(double merit, double promise) {
    Arrays.setAll(step, simplex::value);
    double kept = (merit - meritAtSolution()) / promise;
    for (int c = 0; c < MOST_CORRECTIONS && kept <= GOOD && Double.isFinite(kept); c++) {
      shiftRowsToTrial();
      double corrected = solve() ? (merit - meritAtSolution()) / promise : Double.NaN;
      if (!(corrected > kept)) {
        break;
      }
      kept = corrected;
      Arrays.setAll(step, simplex::value);
    }
    return kept;
  }

  /** Moves each row by what its linearization has missed at the trial point. */
  private void shiftRowsToTrial() {
    work.add(WORK_PER_ENTRY * m);
    for (int i = 0; i < m; i++) {
      double change = simplex.activity(i) - simplex.value(n + 2 * i) + simplex.value(n + 2 * i + 1);
      double error = (trialValues[i + 1] - values[i + 1]) / sizes[i + 1] - change;
      linear.setRow(
          i,
          linear
              .row(i)
              .withSides(
                  sideOf(i, program.lowerSide(i)) - error,
                  sideOf(i, program.upperSide(i)) - error));
    }
  }

  private double sideOf(int row, double side) {
    return (side - values[row + 1]) / sizes[row + 1];
  }

  private double leastPromise(double merit) {
    for (int f = 1; f <= m; f++) {
      if (program.miss(f - 1, values[f]) > FEASIBLE * sizes[f]) {
        return LEAST_MENDING * (merit - weights[0] * values[0]);
      }
    }
    return LEAST_PROMISE * (1 + Math.abs(merit));
  }

  /**
   * Column j is variable j's step in its unit, and columns n + 2i and n + 2i + 1 are row i's misses
   * in its size. Returns false if a function has no value.
   */
  private boolean linearize() {
    work.add(WORK_PER_ENTRY * (jacobian.length + n + m));
    program.evaluate(x, values);
    if (!Double.isFinite(Arrays.stream(values).sum())) {
      return false;
    }
    program.jacobian(jacobian);
    for (int j = 0; j < n; j++) {
      units[j] = Math.min(program.upper(j) - program.lower(j), Math.max(1, Math.abs(x[j])));
      double radius = units[j] == 0 ? 0 : nonlinear.get(j) ? radii[j] : Double.POSITIVE_INFINITY;
      linear.setBounds(
          j,
          radius == 0 ? 0 : Math.max(-radius, (program.lower(j) - x[j]) / units[j]),
          radius == 0 ? 0 : Math.min(radius, (program.upper(j) - x[j]) / units[j]));
      linear.setCost(j, 0);
    }
    linear.truncateRows(0);
    for (int f = 0, first = 0, end = 0; f <= m; f++, first = end) {
      while (end < pattern.size() && pattern.rows[end] == f) {
        end++;
      }
      addFunction(f, first, end);
    }
    return true;
  }

  private void addFunction(int f, int first, int end) {
    int[] columns = new int[end - first + 2];
    double[] entries = new double[columns.length];
    int count = 0;
    double largest = 0;
    for (int e = first; e < end; e++) {
      int j = pattern.columns[e];
      double entry = jacobian[e] * units[j];
      if (entry != 0 && Double.isFinite(entry)) {
        columns[count] = j;
        entries[count++] = entry;
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    double least = f == 0 ? 0 : LEAST_SIZE * Math.max(1, Math.abs(values[f]));
    sizes[f] = largest + least > 0 ? Math.max(largest, least) : 1;
    for (int k = 0; k < count; k++) {
      entries[k] /= sizes[f];
      if (f == 0) {
        linear.setCost(columns[k], entries[k]);
      }
    }
    for (int side = 0; f > 0 && side < 2; side++) {
      columns[count] = n + 2 * (f - 1) + side;
      boolean hasSide =
          Double.isFinite(side == 0 ? program.lowerSide(f - 1) : program.upperSide(f - 1));
      linear.setBounds(columns[count], 0, hasSide ? Double.POSITIVE_INFINITY : 0);
      linear.setCost(columns[count], PRICE);
      entries[count++] = 1 - 2 * side;
    }
    if (f > 0) {
      linear.addRow(
          new Row(
              Arrays.copyOf(columns, count),
              Arrays.copyOf(entries, count),
              sideOf(f - 1, program.lowerSide(f - 1)),
              sideOf(f - 1, program.upperSide(f - 1))));
    }
  }

  private void weigh() {
    double rescaling = weights[0] == 0 ? 0 : 1 / sizes[0] / weights[0];
    weights[0] = 1 / sizes[0];
    for (int f = 1; f <= m; f++) {
      double needed =
          Math.min(PRICE, LEAST_WEIGHT + WEIGHT_MARGIN * Math.abs(simplex.multiplier(f - 1)))
              / sizes[f];
      weights[f] =
          Math.min(PRICE / sizes[f], Math.max(needed, (needed + rescaling * weights[f]) / 2));
    }
  }

  private double merit(double[] at) {
    double merit = weights[0] * at[0];
    for (int f = 1; f <= m; f++) {
      merit += weights[f] * program.miss(f - 1, at[f]);
    }
    return merit;
  }

  private double linearMerit() {
    double merit = weights[0] * values[0];
    for (int j = 0; j < n; j++) {
      merit += linear.cost(j) * simplex.value(j);
    }
    for (int c = 0; c < 2 * m; c++) {
      merit += weights[1 + c / 2] * sizes[1 + c / 2] * simplex.value(n + c);
    }
    return merit;
  }

  private double moved(int j, double by) {
    return Math.max(program.lower(j), Math.min(program.upper(j), x[j] + by * units[j]));
  }

  private double meritAtSolution() {
    Arrays.setAll(trial, j -> moved(j, simplex.value(j)));
    program.evaluate(trial, trialValues);
    return merit(trialValues);
  }

  /**
   * Takes a step that has kept some of its promise, and returns whether a region is left. A
   * variable that turns back has overshot, so its own radius shrinks.
   */
  private boolean move(double kept) {
    double longest = nonlinear.stream().mapToDouble(j -> Math.abs(step[j])).max().orElse(0);
    boolean isTaken = kept > 0;
    double widest = 0;
    for (int j = nonlinear.nextSetBit(0); j >= 0; j = nonlinear.nextSetBit(j + 1)) {

      if (!(kept > POOR)) {
        radii[j] = Math.min(radii[j], longest) / (isTaken ? 2 : 3);
      } else if (step[j] * lastStep[j] < 0) {
        radii[j] /= 2;
      } else if (kept > GOOD && Math.abs(step[j]) >= radii[j]) {
        radii[j] = Math.min(MOST_RADIUS, 2 * radii[j]);
      }
      lastStep[j] = isTaken ? step[j] : lastStep[j];
      widest = Math.max(widest, radii[j]);
    }
    if (isTaken) {
      Arrays.setAll(x, j -> moved(j, step[j]));
    }
    return widest > LEAST_RADIUS;
  }
}
