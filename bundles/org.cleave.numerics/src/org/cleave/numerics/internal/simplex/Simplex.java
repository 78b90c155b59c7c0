package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.SafeBound;
import org.cleave.numerics.internal.lp.StallLimit;
import org.cleave.numerics.internal.lp.Units;

/**
 * Solves a linear program again and again as its costs, bounds and rows change, each time from the
 * last basis or a saved one. It runs the dual method until the point is feasible, then the primal
 * method until it is optimal, and repeats if either had to shift the data. Small or dense programs
 * get a {@link DenseBasis}, and others a {@link SparseBasis}. Not thread-safe.
 */
public final class Simplex {
  private static final int MAX_ROUNDS = 6;
  private static final int ITERATIONS_PER_VARIABLE = 20;
  private static final int LEAST_ROWS_TO_PRESOLVE = 200;

  /** Starting a solve and proving its bound cost about as much as so many pivots. */
  private static final int SETUP_PIVOTS = 8;

  private final LinearProgram program;
  private final Work work;
  private final Tableau tableau;
  private final Certificate certificate;
  private final DualSimplex dual;
  private final PrimalSimplex primal;
  private final StallLimit stallLimit = new StallLimit();
  private final SavedWeights savedWeights = new SavedWeights();
  private boolean isCold = true;

  /** Whether the next solve is the first, and may take as long as it needs. */
  private boolean isUnstarted = true;

  private boolean prefersInterior;
  private boolean hasUnits;
  private Row[] measuredRows = {};
  private LpStatus status = LpStatus.STALLED;

  /** Follows a program. */
  public Simplex(LinearProgram program, Work work) {
    this.program = program;
    this.work = work;
    tableau = new Tableau(program, work);
    certificate = new Certificate(tableau);
    dual = new DualSimplex(tableau, certificate, stallLimit);
    primal = new PrimalSimplex(tableau);
  }

  /**
   * Sets the columns' natural units, such as the widths of their ranges; tolerances are relative to
   * them. Without this call they come from the rows that the first solve sees.
   */
  public void setUnits(double[] units) {
    System.arraycopy(units, 0, tableau.unit, 0, program.columnCount());
    Arrays.fill(measuredRows, null);
    hasUnits = true;
  }

  /**
   * Uses the dual method after the costs have changed too. That takes far fewer pivots where most
   * columns have two bounds, and its bound rises from the first step.
   */
  public void preferDual() {
    tableau.prefersDual = true;
  }

  /** Takes a sparse basis whatever the program's size, so that tests can reach it. */
  void useSparseBasis() {
    tableau.useSparseBasis();
  }

  /** Yields to the interior-point method at once, so that tests can reach it. */
  void preferInterior() {
    prefersInterior = true;
  }

  void skipPresolve() {
    isCold = false;
  }

  public LpStatus solve() {
    return solve(Double.POSITIVE_INFINITY);
  }

  /** Solves, but may stop once the objective is known to exceed a cutoff. */
  public LpStatus solve(double cutoff) {
    return solve(cutoff, Double.POSITIVE_INFINITY);
  }

  /**
   * Also stops, with the status CUTOFF and a bound below it, once the cutoff looks more than some
   * steps away.
   */
  public LpStatus solve(double cutoff, double allowedSteps) {
    stallLimit.reset(allowedSteps);
    return run(
        cutoff, ITERATIONS_PER_VARIABLE * (program.columnCount() + program.rowCount() + 10L));
  }

  /**
   * Solves in at most so many pivots, as strong branching does, and returns STALLED if they run
   * out. The {@link #safeBound} holds all the same.
   */
  public LpStatus solveWithin(double cutoff, long pivots) {
    stallLimit.reset(Double.POSITIVE_INFINITY);
    skipPresolve();
    isUnstarted = false;
    return run(cutoff, pivots);
  }

  private LpStatus run(double cutoff, long pivots) {
    Tableau t = tableau;
    boolean isFirst = isUnstarted;
    isUnstarted = false;

    if (!prepare()) {
      status = LpStatus.INFEASIBLE;
    } else if (isFirst && t.basis instanceof SparseBasis sparse && InteriorStart.suits(program)) {
      status =
          race(
              new InteriorStart(t, sparse, prefersInterior ? Double.MAX_VALUE : 0),
              cutoff,
              t.iterations + pivots);
    } else {
      status = runRounds(cutoff, t.iterations + pivots);
    }
    return status;
  }

  private LpStatus race(InteriorStart rival, double cutoff, long limit) {
    LpStatus reached;
    tableau.yields = rival::countPivot;
    try {
      reached = runRounds(cutoff, limit);
    } finally {
      tableau.yields = () -> false;
    }
    if (reached != LpStatus.STALLED || !rival.isDue()) {
      return reached;
    }
    rival.run(primal);
    return runRounds(cutoff, limit);
  }

  private boolean prepare() {
    Tableau t = tableau;
    t.adoptRows();
    work.add(SETUP_PIVOTS * t.pivotWork());
    measure();
    if (!t.restoreBounds()) {
      return false;
    }
    t.restoreCosts();
    if (isCold && Sifting.suits(program)) {
      Sifting.start(t);
    } else if (isCold && t.isSparse() && program.rowCount() >= LEAST_ROWS_TO_PRESOLVE) {
      Presolve.start(t);
    }
    isCold = false;
    t.alignBasis();
    t.computeReducedCosts();
    if (tableau.prefersDual) {
      DualStart.run(t);
    }
    t.computeValues();
    return true;
  }

  private void measure() {
    if (!hasUnits) {
      Units.equilibrate(program, tableau.unit);
      if (tableau.prefersDual) {
        Units.fitToBounds(program, tableau.unit);
      }
      hasUnits = true;
    }
    if (measuredRows.length < program.rowCount()) {
      measuredRows = new Row[2 * program.rowCount()];
    }
    for (int i = 0; i < program.rowCount(); i++) {
      if (!program.row(i).equals(measuredRows[i])) {
        measuredRows[i] = program.row(i);
        tableau.unit[tableau.columnCount + i] = Units.ofRow(program.row(i), tableau.unit);
      }
    }
  }

  private LpStatus runRounds(double cutoff, long limit) {
    Tableau t = tableau;
    if (t.isSparse() && t.iterations == 0 && !t.isPrimalFeasible()) {
      dual.runPhaseOne(limit);
    }
    for (int round = 0; round < MAX_ROUNDS; round++) {
      LpStatus reached = t.isPrimalFeasible() ? LpStatus.OPTIMAL : dual.run(cutoff, limit);
      if (t.costsShifted) {
        t.restoreCosts();
        if (reached == LpStatus.OPTIMAL) {
          t.computeReducedCosts();
        }
      }
      if (reached != LpStatus.OPTIMAL) {
        return reached;
      }
      reached = primal.run(limit);
      if (t.boundsShifted) {
        t.restoreBounds();
        t.computeValues();
      }
      t.refineValues();
      if (reached == LpStatus.STALLED || t.isPrimalFeasible()) {
        return reached;
      }
    }
    return LpStatus.STALLED;
  }

  /** Returns a proved lower bound after any solve: +∞ if infeasible, and at worst −∞. */
  public double safeBound() {
    if (status == LpStatus.INFEASIBLE) {
      return Double.POSITIVE_INFINITY;
    }
    tableau.ensureFactors();
    return certificate.bound();
  }

  /** Returns the proof behind the last {@link #safeBound}, which also narrows the columns. */
  public SafeBound proof() {
    return certificate.safeBound();
  }

  /** Returns the cost at the current point. It proves nothing. */
  public double objective() {
    return tableau.objective();
  }

  public double value(int column) {
    return tableau.value[column];
  }

  /** Copies the current point. */
  public void values(double[] point) {
    System.arraycopy(tableau.value, 0, point, 0, program.columnCount());
  }

  /** Returns a row's multiplier: positive at its lower side, and negative at its upper side. */
  public double multiplier(int row) {
    return tableau.reduced[tableau.columnCount + row];
  }

  /** Returns whether a row that the last solve saw is held at one of its sides. */
  public boolean isTight(int row) {
    return tableau.place[tableau.columnCount + row] != Tableau.BASIC;
  }

  /** Returns whether a column is basic after the last solve. */
  public boolean isBasic(int column) {
    return tableau.place[column] == Tableau.BASIC;
  }

  /** Returns the reduced cost of a column that the last solve could move. It proves nothing. */
  public double reducedCost(int column) {
    return tableau.reduced[column];
  }

  /** Returns a row's value a·x at the current point. */
  public double activity(int row) {
    return tableau.value[tableau.columnCount + row];
  }

  /** Returns about what a pivot costs, in units of {@link Work}. */
  public long pivotWork() {
    return tableau.pivotWork();
  }

  /** Returns the pivots of all solves so far. */
  public long iterations() {
    return tableau.iterations;
  }

  /**
   * Returns a basic column's row of the basis inverse, as a row whose entries are indexed by the
   * program's rows and whose sides mean nothing. Up to rounding, the sum of the tight rows with
   * these multipliers has 1 in that column and 0 in the other basic ones. Call it after a solve,
   * before the rows or the basis change.
   */
  public Row inverseRow(int basicColumn) {
    Tableau t = tableau;
    t.ensureFactors();
    if (!t.basis.isBasic(basicColumn)) {
      throw new IllegalArgumentException("column " + basicColumn + " is not basic");
    }
    t.basis.computeRow(basicColumn, t.slopes);
    return Row.dense(Arrays.copyOfRange(t.slopes.values, t.columnCount, t.count), 0, 0);
  }

  /** Returns the direction that made the last solve unbounded. */
  public double[] ray() {
    double[] ray = new double[program.columnCount()];
    for (int j = 0; j < ray.length; j++) {
      ray[j] = primal.rayDirection() * tableau.step.values[j];
    }
    return ray;
  }

  /** Removes the program's rows from {@code first} on that are not tight, keeping the basis. */
  public void dropSlackRows(int first) {
    dropSlackRows(first, row -> true);
  }

  /**
   * The same, for the slack rows that a test lets go. The test sees each of them once, in order, by
   * its old index, and exactly those that pass are removed.
   */
  public void dropSlackRows(int first, IntPredicate mayGo) {
    Tableau t = tableau;
    t.adoptRows();
    int kept = first;
    for (int i = first; i < program.rowCount(); i++) {
      if (isTight(i) || !t.basis.isBasic(t.columnCount + i) || !mayGo.test(i)) {
        program.setRow(kept, program.row(i));
        t.basis.renumber(i, kept);
        t.place[t.columnCount + kept] = t.place[t.columnCount + i];
        t.reduced[t.columnCount + kept] = t.reduced[t.columnCount + i];
        t.value[t.columnCount + kept] = t.value[t.columnCount + i];
        t.edgeWeight[t.columnCount + kept] = t.edgeWeight[t.columnCount + i];
        kept++;
      }
    }
    program.truncateRows(kept);
    t.adoptRows();
  }

  /** Returns the basis, at two bits for each column and row. */
  public byte[] saveBasis() {
    byte[] packed = BasisStatus.pack(tableau.place, tableau.count);
    if (tableau.isSparse()) {
      savedWeights.save(packed, tableau);
    }
    return packed;
  }

  /**
   * Makes the next solve start from a saved basis. Call it once the program has its rows; those
   * added since the save are slack. Any bytes are safe: a basis that does not fit is repaired.
   */
  public void loadBasis(byte[] packed) {
    isCold &= packed.length == 0;
    tableau.resize();
    for (int v = BasisStatus.unpack(packed, tableau.place, tableau.count); v < tableau.count; v++) {
      tableau.place[v] = v < tableau.columnCount ? Tableau.AT_LOWER : Tableau.BASIC;
    }
    if (tableau.isSparse()) {
      savedWeights.load(packed, tableau);
    }
  }

  /**
   * Makes the next solve start near zero: from the bounds within some distance of it, with all
   * other variables basic.
   */
  public void startNearZero(double distance) {
    skipPresolve();
    tableau.resize();
    for (int v = 0; v < tableau.count; v++) {
      int i = v - tableau.columnCount;
      double below = Math.abs(i < 0 ? program.lower(v) : program.row(i).lower());
      double above = Math.abs(i < 0 ? program.upper(v) : program.row(i).upper());
      tableau.place[v] =
          Math.min(below, above) > distance
              ? Tableau.BASIC
              : below <= above ? Tableau.AT_LOWER : Tableau.AT_UPPER;
    }
  }
}
