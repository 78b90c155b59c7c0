package org.cleave.numerics.internal.local;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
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
 * true misses, each weighed by its multiplier (Powell, 1978). It needs no interior and no
 * independent gradients, which fixed integers seldom leave. At a vertex it converges as Newton's
 * method does, and elsewhere slowly. A step costs a Jacobian and a warm solve.
 */
public final class SuccessiveLinear {
  private static final int MOST_STEPS = 50;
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
  private final int n;
  private final int m;
  private final Triplets pattern;
  private final int[] entriesInOrder;
  private final BitSet nonlinear;
  private final double[] jacobian;
  private final double[] units;
  private final double[] radii;
  private final double[] lastStep;
  private final double[] sizes;
  private final double[] weights;
  private final double[] x;
  private final double[] trial;
  private final double[] values;
  private final double[] trialValues;

  /** Takes the variables that need a trust region. It asks for no second derivatives. */
  public SuccessiveLinear(SparseProgram program, BitSet nonlinear, Work work) {
    this.nonlinear = nonlinear;
    this.program = program;
    this.work = work;
    n = program.variableCount();
    m = program.rowCount();
    pattern = program.jacobianPattern();
    entriesInOrder =
        IntStream.range(0, pattern.size())
            .boxed()
            .sorted(Comparator.comparingLong(t -> (long) pattern.rows[t] * n + pattern.columns[t]))
            .mapToInt(Integer::intValue)
            .toArray();
    jacobian = new double[pattern.size()];
    units = new double[n];
    radii = new double[n];
    lastStep = new double[n];
    x = new double[n];
    trial = new double[n];
    sizes = new double[m + 1];
    weights = new double[m + 1];
    values = new double[m + 1];
    trialValues = new double[m + 1];
  }

  /**
   * Moves a point of the box, which may leave out the variables that follow from the others.
   * Returns whether it came to rest, on the rows or off them, before it ran out of steps.
   */
  public boolean improve(double[] start) {
    System.arraycopy(start, 0, x, 0, start.length);
    program.completeStart(x);
    Arrays.fill(radii, FIRST_RADIUS);
    Arrays.fill(lastStep, 0);
    Arrays.fill(weights, 0);
    LinearProgram linear = new LinearProgram(n + 2 * m);
    Simplex simplex = new Simplex(linear, work);
    double[] ones = new double[linear.columnCount()];
    Arrays.fill(ones, 1);
    simplex.setUnits(ones);
    simplex.startNearZero(0);
    long pivots = PIVOTS_PER_VARIABLE * (n + m + (long) MOST_STEPS);
    boolean rests = false;
    for (int step = 0; !rests && step < MOST_STEPS && linearize(linear); step++) {
      if (simplex.solveWithin(Double.POSITIVE_INFINITY, pivots - simplex.iterations())
          != LpStatus.OPTIMAL) {
        break;
      }
      weigh(simplex);
      double merit = merit(values);
      double promise = merit - linearMerit(linear, simplex);
      rests =
          promise < leastPromise(merit) || !move(simplex, (merit - meritAfter(simplex)) / promise);
    }
    System.arraycopy(x, 0, start, 0, start.length);
    return rests;
  }

  private double leastPromise(double merit) {
    for (int f = 1; f <= m; f++) {
      if (miss(f - 1, values[f]) > FEASIBLE * sizes[f]) {
        return LEAST_MENDING * (merit - weights[0] * values[0]);
      }
    }
    return LEAST_PROMISE * (1 + Math.abs(merit));
  }

  /**
   * Column j is variable j's step in its unit, and columns n + 2i and n + 2i + 1 are row i's misses
   * in its size. Returns false if a function has no value.
   */
  private boolean linearize(LinearProgram linear) {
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
      while (end < entriesInOrder.length && pattern.rows[entriesInOrder[end]] == f) {
        end++;
      }
      addFunction(linear, f, first, end);
    }
    return true;
  }

  private void addFunction(LinearProgram linear, int f, int first, int end) {
    int[] columns = new int[end - first + 2];
    double[] entries = new double[columns.length];
    int count = 0;
    double largest = 0;
    for (int e = first; e < end; e++) {
      int j = pattern.columns[entriesInOrder[e]];
      double entry = jacobian[entriesInOrder[e]] * units[j];
      if (entry != 0 && Double.isFinite(entry)) {
        count -= count > 0 && columns[count - 1] == j ? 1 : 0;
        columns[count] = j;
        entries[count++] += entry;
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
              (program.lowerSide(f - 1) - values[f]) / sizes[f],
              (program.upperSide(f - 1) - values[f]) / sizes[f]));
    }
  }

  private void weigh(Simplex simplex) {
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

  private double miss(int row, double value) {
    return Math.max(0, Math.max(program.lowerSide(row) - value, value - program.upperSide(row)));
  }

  private double merit(double[] at) {
    double merit = weights[0] * at[0];
    for (int f = 1; f <= m; f++) {
      merit += weights[f] * miss(f - 1, at[f]);
    }
    return merit;
  }

  private double linearMerit(LinearProgram linear, Simplex simplex) {
    double merit = weights[0] * values[0];
    for (int j = 0; j < n; j++) {
      merit += linear.cost(j) * simplex.value(j);
    }
    for (int c = 0; c < 2 * m; c++) {
      merit += weights[1 + c / 2] * sizes[1 + c / 2] * simplex.value(n + c);
    }
    return merit;
  }

  private double meritAfter(Simplex simplex) {
    Arrays.setAll(
        trial,
        j ->
            Math.max(
                program.lower(j), Math.min(program.upper(j), x[j] + simplex.value(j) * units[j])));
    program.evaluate(trial, trialValues);
    return merit(trialValues);
  }

  /**
   * Takes a step that has kept some of its promise, and returns whether a region is left. A
   * variable that turns back has overshot, so its own radius shrinks.
   */
  private boolean move(Simplex simplex, double kept) {
    double longest =
        nonlinear.stream().mapToDouble(j -> Math.abs(simplex.value(j))).max().orElse(0);
    boolean isTaken = kept > 0;
    double widest = 0;
    for (int j = nonlinear.nextSetBit(0); j >= 0; j = nonlinear.nextSetBit(j + 1)) {
      double step = simplex.value(j);
      if (!(kept > POOR)) {
        radii[j] = Math.min(radii[j], longest) / (isTaken ? 2 : 3);
      } else if (step * lastStep[j] < 0) {
        radii[j] /= 2;
      } else if (kept > GOOD && Math.abs(step) >= radii[j]) {
        radii[j] = Math.min(MOST_RADIUS, 2 * radii[j]);
      }
      lastStep[j] = isTaken ? step : lastStep[j];
      widest = Math.max(widest, radii[j]);
    }
    if (isTaken) {
      System.arraycopy(trial, 0, x, 0, n);
    }
    return widest > LEAST_RADIUS;
  }
}
