package org.cleave.numerics.internal.lp;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The state that the primal and the dual simplex share: a basis, and for each variable its place,
 * value and reduced cost, and working copies of its cost and bounds, which may be shifted.
 */
final class Tableau {
  // A place's low bit says that the variable may rise, and its high bit that it may fall.
  static final byte BASIC = 0;
  static final byte AT_LOWER = 1;
  static final byte AT_UPPER = 2;

  /** Nonbasic at zero, having no bounds. */
  static final byte FREE = 3;

  private static final int LEAST_UPDATES_BEFORE_REBUILD = 150;

  final LinearProgram program;
  final Basis basis;
  final int columnCount;
  int count;
  byte[] place;
  double[] unit;
  double[] cost = {};
  double[] lower = {};
  double[] upper = {};
  double[] value = {};
  double[] reduced = {};

  /** The Devex weights of the variables that the running method chooses among. */
  double[] weight = {};

  /** The entering variable's column of the tableau. */
  double[] step = {};

  /** The leaving variable's row of the tableau. */
  double[] slopes = {};

  double costUnit = 1;
  boolean costsShifted;
  boolean boundsShifted;
  long iterations;

  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] allColumns;
  private final Runnable interrupt;

  Tableau(LinearProgram program, Runnable interrupt) {
    this.program = program;
    this.interrupt = interrupt;
    columnCount = program.columnCount();
    count = columnCount;
    basis = new Basis(columnCount);
    place = new byte[columnCount];
    Arrays.fill(place, AT_LOWER);
    unit = new double[columnCount];
    allColumns = new int[columnCount];
    for (int j = 0; j < columnCount; j++) {
      allColumns[j] = j;
    }
  }

  /** Follows the program's number of rows. New rows are slack. */
  void resize() {
    int known = count;
    count = columnCount + program.rowCount();
    if (count > cost.length) {
      int capacity = count + program.rowCount() / 2;
      place = Arrays.copyOf(place, capacity);
      unit = Arrays.copyOf(unit, capacity);
      cost = new double[capacity];
      lower = new double[capacity];
      upper = new double[capacity];
      value = Arrays.copyOf(value, capacity);
      reduced = Arrays.copyOf(reduced, capacity);
      weight = new double[capacity];
      step = new double[capacity];
      slopes = new double[capacity];
    }
    Arrays.fill(place, Math.min(known, count), count, BASIC);
  }

  /** Copies the program's costs, undoing shifts. */
  void restoreCosts() {
    System.arraycopy(program.cost, 0, cost, 0, columnCount);
    Arrays.fill(cost, columnCount, count, 0);
    double most = 0;
    for (int j = 0; j < columnCount; j++) {
      double size = lower[j] < upper[j] ? Math.abs(cost[j]) * unit[j] : 0;
      most = size > most ? size : most;
    }
    costUnit = most > 0 ? most : 1;
    costsShifted = false;
  }

  /** Copies the program's bounds, undoing shifts, and returns false if any are crossed. */
  boolean restoreBounds() {
    System.arraycopy(program.lower, 0, lower, 0, columnCount);
    System.arraycopy(program.upper, 0, upper, 0, columnCount);
    for (int v = columnCount; v < count; v++) {
      lower[v] = program.row(v - columnCount).lower();
      upper[v] = program.row(v - columnCount).upper();
    }
    boundsShifted = false;
    for (int v = 0; v < count; v++) {
      if (lower[v] > upper[v]) {
        return false;
      }
    }
    return true;
  }

  /** Pivots until the basis is the one that the places ask for, or as near as is regular. */
  void alignBasis() {
    int missing = 0;
    for (int v = 0; v < count; v++) {
      missing += place[v] == BASIC && !basis.isBasic(v) ? 1 : 0;
    }
    if (missing > basis.size() || isStale(missing)) {
      basis.reset();
    }
    boolean fresh = basis.size() == 0;
    for (int v = 0; v < count; v++) {
      if (place[v] == BASIC && !basis.isBasic(v)) {
        bringIn(v);
      }
    }
    for (int v = 0; v < count; v++) {
      place[v] = basis.isBasic(v) ? BASIC : place[v] == BASIC ? AT_LOWER : place[v];
    }
    if (fresh) {
      basis.markFresh();
    }
  }

  /** Counts the basic columns and all the rows, among which is every basic variable. */
  int columnsAndRows() {
    return basis.size() + count - columnCount;
  }

  /** Returns one of the variables that {@link #columnsAndRows} counts. */
  int columnOrRow(int index) {
    return index < basis.size() ? basis.basicColumn(index) : columnCount + index - basis.size();
  }

  boolean isStale(int coming) {
    return basis.updates() + coming > LEAST_UPDATES_BEFORE_REBUILD + basis.size();
  }

  private void bringIn(int entering) {
    interrupt.run();
    basis.computeColumn(entering, step);
    int leaving = -1;
    double best = Tolerances.SINGULAR / unit[entering];
    for (int v = 0; v < count; v++) {
      if (place[v] != BASIC && Math.abs(step[v]) > best * unit[v] && v != entering) {
        best = Math.abs(step[v]) / unit[v];
        leaving = v;
      }
    }
    if (leaving >= 0) {
      basis.prepareExchange(leaving);
      basis.exchange(entering, leaving, step);
    }
  }

  /** Builds the inverse anew, and from it the values and reduced costs. */
  void rebuild() {
    basis.reset();
    alignBasis();
    computeValues();
    computeReducedCosts();
  }

  void computeValues() {
    for (int v = 0; v < count; v++) {
      value[v] = place[v] == BASIC ? 0 : settle(v);
    }
    basis.complete(value, allColumns, columnCount);
  }

  /** Removes the rounding residual that updates or a poor inverse left in the values. */
  void refineValues() {
    basis.complete(value, allColumns, columnCount);
  }

  /** Puts a nonbasic variable at a bound that it has, and returns its value. */
  private double settle(int v) {
    if (upper[v] < Double.POSITIVE_INFINITY
        && (place[v] == AT_UPPER || lower[v] == Double.NEGATIVE_INFINITY)) {
      place[v] = AT_UPPER;
      return upper[v];
    }
    place[v] = lower[v] > Double.NEGATIVE_INFINITY ? AT_LOWER : FREE;
    return place[v] == FREE ? 0 : lower[v];
  }

  void computeReducedCosts() {
    System.arraycopy(cost, 0, reduced, 0, count);
    basis.eliminate(reduced);
  }

  /** Returns how far a variable may lie outside a bound. */
  double slack(int v) {
    return Tolerances.PRIMAL * unit[v] + 8 * Tolerances.EPSILON * Math.abs(value[v]);
  }

  /** Returns how far a variable lies above its bounds, or below if negative. */
  double excess(int v) {
    double x = value[v];
    return x > upper[v] ? x - upper[v] : x < lower[v] ? x - lower[v] : 0;
  }

  boolean isPrimalFeasible() {
    for (int v = 0; v < count; v++) {
      if (place[v] == BASIC && !(Math.abs(excess(v)) <= slack(v))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether moving a nonbasic variable off its place lowers the cost. */
  boolean isAttractive(int v) {
    double d = reduced[v];
    if (place[v] == BASIC || place[v] == (d > 0 ? AT_LOWER : AT_UPPER) || lower[v] == upper[v]) {
      return false;
    }
    boolean endless = Double.isInfinite(d > 0 ? lower[v] : upper[v]);
    return Math.abs(d) * unit[v]
        > costUnit * (endless ? Tolerances.DUAL_UNBOUNDED : Tolerances.DUAL);
  }

  double objective() {
    double sum = 0;
    for (int v = 0; v < count; v++) {
      sum += cost[v] * value[v];
    }
    return sum;
  }

  /** Returns whether the column and the row just computed agree on their common entry. */
  boolean pivotsAgree(int entering, int leaving) {
    double drift = Math.abs(step[leaving] - slopes[entering]);
    double allowed = basis.updates() == 0 ? 0.5 : Tolerances.PIVOT_DRIFT;
    return drift <= allowed * Math.abs(slopes[entering]);
  }

  /** Moves the entering variable by a distance, along the column just computed. */
  void advance(double distance) {
    double[] x = value;
    double[] direction = step;
    for (int v = 0; v < count; v++) {
      x[v] += distance * direction[v];
    }
  }

  /** Exchanges two variables whose column and row were just computed. */
  void pivot(int entering, int leaving, byte leavingPlace) {
    double rate = reduced[entering] / slopes[entering];
    double[] d = reduced;
    double[] row = slopes;
    for (int v = 0; v < count; v++) {
      d[v] -= rate * row[v];
    }
    d[entering] = 0;
    d[leaving] = rate;
    basis.exchange(entering, leaving, step);
    place[entering] = BASIC;
    place[leaving] = leavingPlace;
    value[leaving] = leavingPlace == AT_LOWER ? lower[leaving] : upper[leaving];
  }

  /** Counts an iteration, and lets the caller's deadline end the solve. */
  void tick() {
    iterations++;
    interrupt.run();
  }

  double perturbation() {
    return Tolerances.PERTURBATION * (1 + random.nextDouble());
  }
}
