package org.cleave.dc.internal.secant;

import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.AxisTerm;
import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.ConvexSolver;
import org.cleave.reform.internal.range.Box;

/**
 * One thread's convex program, in which estimators stand for the terms. From one box to the next
 * only costs and bounds change, so each solve starts warm.
 */
final class SecantRelaxation implements Profile {

  private static final long WORK_PER_COLUMN = 100;

  private final LiftedProblem problem;
  private final Work work;
  private final AxisTerm[] terms;
  private final LinearProgram program;
  private final ConvexSolver solver;
  private final double[] constants;
  private final double[] point;
  private double offset;
  private LpStatus status = LpStatus.STALLED;

  SecantRelaxation(LiftedProblem problem, Work work) {
    this(problem, List.of(), work);
  }

  /** Takes cuts on the variables beside the problem's rows. */
  SecantRelaxation(LiftedProblem problem, List<Row> cuts, Work work) {
    this.problem = problem;
    this.work = work;
    terms = problem.terms().toArray(new AxisTerm[0]);
    program = problem.newProgram();
    cuts.forEach(program::addRow);
    constants = new double[terms.length];
    point = new double[program.columnCount()];
    underestimate(problem.lower(), problem.upper());
    solver = ConvexSolver.of(program, problem.hessian(), problem.quadraticRows(), work);
  }

  /**
   * Returns a proved lower bound on a node's box. It may stop early: past the cutoff, or when that
   * looks more than some steps away.
   */
  double solve(AxisRanges ranges, double cutoff, double allowedSteps) {
    underestimate(ranges.lower, ranges.upper);
    double bound = run(cutoff, allowedSteps);
    boolean misled = status == LpStatus.CUTOFF && bound < cutoff && Double.isInfinite(allowedSteps);
    return misled ? run(Double.POSITIVE_INFINITY, allowedSteps) : bound;
  }

  /**
   * Solves with a reward for each unit along one axis. That makes {@link #boundAt} steep on this
   * axis, and void on the others. Returns whether it proved a finite bound. Only a concave term
   * will do: its estimator resets its column's cost, and its profile takes the reward back.
   */
  boolean solveTilted(
      AxisRanges ranges, ConcaveTerm term, double reward, double cutoff, double allowedSteps) {
    underestimate(ranges.lower, ranges.upper);
    int column = term.column();
    program.setCost(column, program.cost(column) - reward);
    return Double.isFinite(run(cutoff, allowedSteps));
  }

  /**
   * Gives the variables the ranges of a box, and returns false if one misses its bounds from the
   * lifting.
   */
  boolean restrict(Box box) {
    for (int j = 0; j < problem.variableCount(); j++) {
      double lower = Math.max(problem.lower(j), box.lower(j));
      double upper = Math.min(problem.upper(j), box.upper(j));
      if (lower > upper) {
        return false;
      }
      program.setBounds(j, lower, upper);
    }
    return true;
  }

  /** Copies the solution's variables. */
  void copyPoint(double[] variables) {
    System.arraycopy(point, 0, variables, 0, problem.variableCount());
  }

  /** Minimizes a convex function that touches the objective at some arguments, from above. */
  void solveAbove(double[] lower, double[] upper, double[] arguments) {
    offset = problem.constant();
    Arrays.fill(constants, 0);
    for (int k = 0; k < terms.length; k++) {
      terms[k].overestimate(program, lower[k], upper[k], arguments[k]);
    }
    status = solver.solve(Double.POSITIVE_INFINITY);
    readPoint();
  }

  private void underestimate(double[] lower, double[] upper) {
    double sum = problem.constant();
    double size = 0;
    for (int k = 0; k < terms.length; k++) {
      constants[k] = terms[k].underestimate(program, lower[k], upper[k]);
      sum += constants[k];
      size += Math.abs(sum);
    }
    offset = sum - Rounding.EPSILON * size;
  }

  private double run(double cutoff, double allowedSteps) {
    status = solver.solve(cutoff - offset, allowedSteps);
    readPoint();
    double bound = solver.safeBound();
    return bound == Double.POSITIVE_INFINITY ? bound : withOffset(bound);
  }

  private double withOffset(double bound) {
    double sum = Rounding.addDown(bound, offset);
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  private void readPoint() {
    work.add(WORK_PER_COLUMN * point.length);
    solver.values(point);
    for (int j = 0; j < point.length; j++) {
      double value = point[j];
      point[j] =
          value > program.upper(j)
              ? program.upper(j)
              : value < program.lower(j) ? program.lower(j) : value;
    }
  }

  /** Returns whether the last solve reached a feasible point. */
  boolean isSolved() {
    return status == LpStatus.OPTIMAL;
  }

  /** Returns the solution's value of a term's column. */
  double argument(int axis) {
    return point[terms[axis].column()];
  }

  /** Returns the solution as a point of the problem. */
  double[] solution() {
    return Arrays.copyOf(point, problem.variableCount());
  }

  /** Returns how far a term lies above its underestimator at the solution. */
  double gap(int axis) {
    return terms[axis].excessAt(program, point) - constants[axis];
  }

  double totalGap() {
    double sum = 0;
    for (int k = 0; k < terms.length; k++) {
      sum += gap(k);
    }
    return sum;
  }

  /** Returns the true objective at the solution, up to rounding. */
  double objective() {
    double value = offset + problem.hessian().valueAt(point);
    for (int j = 0; j < point.length; j++) {
      value += program.cost(j) * point[j];
    }
    return value + totalGap();
  }

  /**
   * Returns the last finite bound for the points with one value on an axis. It uses the term itself
   * there, not its secant, and is concave in the value.
   */
  @Override
  public double boundAt(int axis, double value) {
    int column = terms[axis].column();
    double bound = boundAtColumn(column, value);
    if (terms[axis] instanceof ConcaveTerm term) {
      double gap = Rounding.addDown(term.floorAt(value, program.cost(column)), -constants[axis]);
      return Rounding.addDown(bound, gap);
    }
    return bound;
  }

  /** Returns the last finite bound for the points at which any column has one value. */
  double boundAtColumn(int column, double value) {
    return withOffset(solver.proof().boundAt(column, value));
  }

  double multiplier(int row) {
    return solver.multiplier(row);
  }

  byte[] saveBasis() {
    return solver.saveBasis();
  }

  void loadBasis(byte[] basis) {
    solver.loadBasis(basis);
  }
}
