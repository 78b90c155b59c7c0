package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.sparse.IndexedVector;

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

  /** Up to this size the dense inverse is as fast on any matrix. */
  private static final int LARGEST_ALWAYS_DENSE = 40;

  /** A sparse entry costs about as much as this many dense ones, which run on vector units. */
  private static final int SPARSE_ENTRY_COST = 12;

  final LinearProgram program;
  final int columnCount;
  Basis basis;
  DualPricing pricing;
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

  /** The steepest edge weights of the basic variables, which outlive a solve. */
  double[] edgeWeight = {};

  /** The entering variable's column of the tableau. */
  final IndexedVector step = new IndexedVector();

  /** The leaving variable's row of the tableau. */
  final IndexedVector slopes = new IndexedVector();

  boolean prefersDual;
  double costUnit = 1;
  boolean costsShifted;
  boolean boundsShifted;
  long iterations;

  /** Ends a run of either method early, for a rival. */
  BooleanSupplier yields = () -> false;

  private final SplittableRandom random = new SplittableRandom(1);
  final Work work;

  /** The number of rows for which the dense basis was last found to be the faster. */
  private int rowsWhenChosen;

  Tableau(LinearProgram program, Work work) {
    this.program = program;
    this.work = work;
    columnCount = program.columnCount();
    count = columnCount;
    DenseBasis dense = new DenseBasis(columnCount, work);
    basis = dense;
    pricing = new DevexPricing(this, dense);
    place = new byte[columnCount];
    Arrays.fill(place, AT_LOWER);
    unit = new double[columnCount];
  }

  /** Follows the program's rows, and turns to a sparse basis once they call for it. */
  void adoptRows() {
    resize();
    if (!isSparse() && program.rowCount() > rowsWhenChosen + rowsWhenChosen / 4) {
      rowsWhenChosen = program.rowCount();
      if (suitsSparseBasis()) {
        useSparseBasis();
      }
    }
    basis.adopt(program);
  }

  /** Returns whether sparse factors should be faster on the program than a dense inverse. */
  private boolean suitsSparseBasis() {
    long kernel = Math.min(program.columnCount(), program.rowCount());
    if (kernel <= LARGEST_ALWAYS_DENSE) {
      return false;
    }
    long entries = 0;
    for (int i = 0; i < program.rowCount(); i++) {
      entries += program.row(i).size();
    }
    return SPARSE_ENTRY_COST * entries < kernel * program.columnCount();
  }

  void useSparseBasis() {
    SparseBasis sparse = new SparseBasis(columnCount, work);
    basis = sparse;
    pricing = new SteepestEdgePricing(this, sparse);
  }

  boolean isSparse() {
    return basis instanceof SparseBasis;
  }

  /** Follows the program's number of rows. New rows are slack. */
  void resize() {
    int known = count;
    count = columnCount + program.rowCount();
    if (count > cost.length) {
      boolean isFirst = cost.length == 0;
      int capacity = count + program.rowCount() / 2;
      place = Arrays.copyOf(place, capacity);
      unit = Arrays.copyOf(unit, capacity);
      cost = new double[capacity];
      lower = new double[capacity];
      upper = new double[capacity];
      value = Arrays.copyOf(value, capacity);
      reduced = Arrays.copyOf(reduced, capacity);
      weight = new double[capacity];
      edgeWeight = Arrays.copyOf(edgeWeight, capacity);
      Arrays.fill(edgeWeight, isFirst ? 0 : known, capacity, 1);
    }
    Arrays.fill(edgeWeight, Math.min(known, count), count, 1);
    Arrays.fill(place, Math.min(known, count), count, BASIC);
  }

  /** Copies the program's costs, undoing shifts. */
  void restoreCosts() {
    program.copyCosts(cost);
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
    program.copyBounds(lower, upper);
    for (int v = columnCount; v < count; v++) {
      lower[v] = program.row(v - columnCount).lower();
      upper[v] = program.row(v - columnCount).upper();
    }
    boundsShifted = false;
    for (int v = 0; v < count; v++) {
      double width = upper[v] - lower[v];
      if (width < 0) {
        return false;
      } else if (width
          < Tolerances.NO_WIDTH * unit[v]
              + (v < columnCount ? 0 : Tolerances.NO_WIDTH_SHARE * Math.abs(lower[v]))) {
        lower[v] += width / 2;
        upper[v] = lower[v];
      }
    }
    return true;
  }

  /** Pivots until the basis is the one that the places ask for, or as near as is regular. */
  void alignBasis() {
    basis.retreatTowards(place);
    int missing = 0;
    for (int v = 0; v < count; v++) {
      missing += place[v] == BASIC && !basis.isBasic(v) ? 1 : 0;
    }
    if (basis.isStale(missing)) {
      basis.rebuild(place, unit);
    } else {
      basis.extend(unit);
      for (int v = 0; missing > 0 && v < count; v++) {
        if (place[v] == BASIC && !basis.isBasic(v)) {
          poll();
          basis.bringIn(v, place, unit, step);
        }
      }
    }
    followBasis(AT_LOWER);
  }

  /** Factors a sparse basis again if a change of the rows has cost it its factors. */
  void ensureFactors() {
    if (basis instanceof SparseBasis sparse && !sparse.isFactored()) {
      basis.rebuild(place, unit);
      followBasis(AT_LOWER);
    }
  }

  /** Makes the places those of the basis, with a given one for each variable that it left out. */
  void followBasis(byte leftOut) {
    for (int v = 0; v < count; v++) {
      place[v] = basis.isBasic(v) ? BASIC : place[v] == BASIC ? leftOut : place[v];
      updatePriced(v);
    }
  }

  private void updatePriced(int v) {
    if (v < columnCount) {
      basis.setPriced(v, place[v] != BASIC && lower[v] < upper[v]);
    }
  }

  /** Builds the basis anew, and from it the values and reduced costs. */
  void rebuild() {
    basis.rebuild(place, unit);
    followBasis(AT_LOWER);
    computeValues();
    computeReducedCosts();
  }

  void computeValues() {
    for (int v = 0; v < count; v++) {
      value[v] = place[v] == BASIC ? 0 : settle(v);
    }
    basis.complete(value);
  }

  /** Removes the rounding residual that updates or a poor inverse left in the values. */
  void refineValues() {
    basis.complete(value);
  }

  /** Puts a nonbasic variable at a bound that it has, and returns its value. */
  double settle(int v) {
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
    basis.price(reduced);
  }

  /** Returns how far a variable may lie outside a bound. */
  double slack(int v) {
    return Tolerances.PRIMAL * unit[v] + 8 * Rounding.EPSILON * Math.abs(value[v]);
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
    boolean unbounded = Double.isInfinite(d > 0 ? lower[v] : upper[v]);
    return Math.abs(d) * unit[v]
        > costUnit * (unbounded ? Tolerances.DUAL_UNBOUNDED : Tolerances.DUAL);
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
    double drift = Math.abs(step.values[leaving] - slopes.values[entering]);
    double allowed = basis.updates() == 0 ? 0.5 : Tolerances.PIVOT_DRIFT;
    return drift <= allowed * Math.abs(slopes.values[entering]);
  }

  /** Moves the entering variable by a distance, along the column just computed. */
  void advance(double distance) {
    step.addTo(value, distance);
  }

  /** Exchanges two variables whose column and row were just computed. */
  void pivot(int entering, int leaving, byte leavingPlace) {
    double rate = reduced[entering] / slopes.values[entering];
    slopes.addTo(reduced, -rate);
    reduced[entering] = 0;
    reduced[leaving] = rate;
    basis.exchange(entering, leaving, step);
    place[entering] = BASIC;
    place[leaving] = leavingPlace;
    updatePriced(entering);
    updatePriced(leaving);
    value[leaving] = leavingPlace == AT_LOWER ? lower[leaving] : upper[leaving];
  }

  /** Returns about what a pivot costs. */
  long pivotWork() {
    return 300 + 8L * count;
  }

  boolean mayGoOn(long iterationLimit) {
    return iterations < iterationLimit && !yields.getAsBoolean();
  }

  /** Counts an iteration, and polls. */
  void tick() {
    iterations++;
    work.add(pivotWork());
  }

  /** Lets the caller's deadline end the solve. */
  void poll() {
    work.step();
  }

  double perturbation() {
    return Tolerances.PERTURBATION * (1 + random.nextDouble());
  }
}
