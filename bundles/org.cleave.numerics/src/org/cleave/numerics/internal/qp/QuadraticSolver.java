package org.cleave.numerics.internal.qp;

import java.util.Arrays;
import java.util.List;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.SafeBound;

/**
 * Solves a convex program with a quadratic objective or quadratic rows.
 *
 * <p>With linear rows it is one run of the {@link ActiveSet} method. Quadratic rows take a few, on
 * {@link LocalModel}s: Newton's method on the optimality conditions. Whatever these reach, only
 * {@link TangentBound} is believed. If they fail, the simplex method bounds the tangent instead.
 */
final class QuadraticSolver implements ConvexSolver {
  private static final int MAX_NEWTON_STEPS = 40;

  /** A row's weight falls by at most this factor in a step, which damps the step. */
  private static final double WEIGHT_FALL = 0.1;

  /** The dual ascent's steps gain less, and less evenly, than the dual simplex's. */
  private static final double STEPS_PER_SIMPLEX_STEP = 5;

  /** Iterates beyond this size have diverged. */
  private static final double HUGE = 1e50;

  private final LinearProgram program;
  private final Hessian objective;
  private final List<QuadraticRow> rows;
  private final Work work;
  private final LocalModel model;
  private final ActiveSet activeSet;
  private final TangentBound tangentBound;
  private final double[] point;
  private final double[] multipliers;
  private final double[] weights;
  private final double[] costs;

  /** Whether the active set's matrix is the Lagrangian's for the current weights. */
  private boolean isLagrangian = true;

  private double bound = Double.NEGATIVE_INFINITY;

  QuadraticSolver(LinearProgram program, Hessian objective, List<QuadraticRow> rows, Work work) {
    this.program = program;
    this.objective = objective;
    this.rows = rows;
    this.work = work;
    point = new double[program.columnCount()];
    costs = new double[program.columnCount()];
    multipliers = new double[program.rowCount() + rows.size()];
    weights = new double[rows.size()];
    Arrays.fill(weights, 1);
    model = new LocalModel(program, objective, rows);
    activeSet = new ActiveSet(model.lagrangianMatrix(weights), work);
    tangentBound = new TangentBound(program, objective, rows);
  }

  @Override
  public LpStatus solve(double cutoff, double allowedSteps) {
    boolean rough = allowedSteps < Double.POSITIVE_INFINITY;
    LpStatus status =
        rows.isEmpty() || rough
            ? solveLagrangian(cutoff, STEPS_PER_SIMPLEX_STEP * allowedSteps)
            : iterate(cutoff, false);
    if (status == LpStatus.STALLED) {
      restart();
      status = iterate(cutoff, true);
    }
    return status == LpStatus.STALLED ? boundBySimplex() : status;
  }

  /** Keeps the quadratic rows' multipliers as the last exact solve left them, and so the matrix. */
  private LpStatus solveLagrangian(double cutoff, double allowedSteps) {
    if (!isLagrangian) {
      activeSet.adopt(model.lagrangianMatrix(weights));
      isLagrangian = true;
    }
    double constant = model.lagrangianCosts(weights, costs);
    LpStatus status = prove(activeSet.solve(costs, program, cutoff - constant, allowedSteps));
    return status == LpStatus.OPTIMAL && !rows.isEmpty() ? LpStatus.CUTOFF : status;
  }

  private LpStatus iterate(double cutoff, boolean surely) {
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
      clampPoint();
      activeSet.adopt(model.matrix(point, weights));
      isLagrangian = false;
      model.costs(point, weights, costs);
      LpStatus status =
          prove(
              surely
                  ? activeSet.solveSurely(costs, program)
                  : activeSet.solve(
                      costs, program, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY));
      if (status != LpStatus.OPTIMAL || rows.isEmpty() || (reweigh() && isGapClosed())) {
        return status;
      } else if (bound > cutoff) {
        return LpStatus.CUTOFF;
      }
    }
    return LpStatus.STALLED;
  }

  /** Turns what the active set claims into a bound, and returns STALLED if there is none. */
  private LpStatus prove(LpStatus claim) {
    if (claim == LpStatus.INFEASIBLE) {
      activeSet.farkasRay(multipliers);
      bound = Double.POSITIVE_INFINITY;
      return tangentBound.provesInfeasible(point, multipliers) ? claim : LpStatus.STALLED;
    } else if (claim != LpStatus.OPTIMAL && claim != LpStatus.CUTOFF) {
      return LpStatus.STALLED;
    }
    activeSet.values(point);
    activeSet.multipliers(multipliers);
    for (int q = 0; isLagrangian && q < weights.length; q++) {
      multipliers[program.rowCount() + q] = -weights[q];
    }
    bound = tangentBound.evaluate(point, multipliers);
    return claim;
  }

  private void restart() {
    activeSet.forget();
    Arrays.fill(weights, 1);
    isLagrangian = false;
  }

  private void clampPoint() {
    for (int j = 0; j < point.length; j++) {
      double value = Math.abs(point[j]) < HUGE ? point[j] : 0;
      point[j] = Math.max(program.lower(j), Math.min(program.upper(j), value));
    }
  }

  /** Takes the rows' multipliers for their weights, and returns whether all the rows hold. */
  private boolean reweigh() {
    boolean feasible = true;
    for (int q = 0; q < rows.size(); q++) {
      QuadraticRow row = rows.get(q);
      double size = Math.abs(row.linear().upper()) + row.hessian().valueAt(point);
      boolean holds = row.excessAt(point) <= Tolerances.QUADRATIC_ROW * size;
      double multiplier = Math.min(HUGE, -multipliers[program.rowCount() + q]);
      weights[q] = holds && multiplier <= 0 ? 0 : Math.max(multiplier, WEIGHT_FALL * weights[q]);
      feasible &= holds;
    }
    return feasible;
  }

  private boolean isGapClosed() {
    double value = objective.valueAt(point);
    double size = Math.abs(value);
    for (int j = 0; j < point.length; j++) {
      value += program.cost(j) * point[j];
      size += Math.abs(program.cost(j) * point[j]);
    }
    return value - bound <= Tolerances.QP_GAP * Math.max(1, size);
  }

  private LpStatus boundBySimplex() {
    clampPoint();
    double[] solution = point.clone();
    if (!new TangentProgram(program, objective, rows, work).solve(solution, multipliers)) {
      bound = Double.POSITIVE_INFINITY;
      return LpStatus.INFEASIBLE;
    }
    bound = tangentBound.evaluate(point, multipliers);
    System.arraycopy(solution, 0, point, 0, point.length);
    restart();
    return LpStatus.STALLED;
  }

  @Override
  public double safeBound() {
    return bound;
  }

  @Override
  public SafeBound proof() {
    return tangentBound.proof();
  }

  @Override
  public void values(double[] target) {
    System.arraycopy(point, 0, target, 0, point.length);
  }

  @Override
  public double multiplier(int row) {
    return multipliers[row];
  }

  @Override
  public byte[] saveBasis() {
    return activeSet.savePlaces();
  }

  @Override
  public void loadBasis(byte[] packed) {
    activeSet.loadPlaces(packed);
  }
}
