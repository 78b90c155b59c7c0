package org.cleave.dc.internal.secant;

import java.util.Arrays;
import org.cleave.dc.internal.secant.lift.LiftedProblem;
import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.dc.internal.secant.term.Term;
import org.cleave.engine.spi.Budget;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.qp.ConvexSolver;

/**
 * One thread's convex program, in which estimators stand for the terms. From one box to the next
 * only costs and bounds change, so each solve starts warm.
 */
final class SecantRelaxation implements Profile {

  private final LiftedProblem problem;
  private final Term[] terms;
  private final LinearProgram program;
  private final ConvexSolver solver;
  private final double[] constants;
  private final double[] point;
  private double offset;
  private LpStatus status = LpStatus.STALLED;

  SecantRelaxation(LiftedProblem problem, Budget budget) {
    this.problem = problem;
    terms = problem.terms().toArray(new Term[0]);
    program = problem.newProgram();
    constants = new double[terms.length];
    point = new double[program.columnCount()];
    underestimate(problem.lower(), problem.upper());
    solver = ConvexSolver.of(program, problem.hessian(), problem.quadraticRows(), budget::check);
  }

  /**
   * Returns a proved lower bound on a node's box. It may stop early: past the cutoff, or when that
   * looks more than some steps away.
   */
  double solve(Node node, double cutoff, double allowedSteps) {
    underestimate(node.lower, node.upper);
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
      Node node, ConcaveTerm term, double reward, double cutoff, double allowedSteps) {
    underestimate(node.lower, node.upper);
    int column = term.column();
    program.setCost(column, program.cost(column) - reward);
    return Double.isFinite(run(cutoff, allowedSteps));
  }

  /** Sets a variable's bounds. Those of a term's column come from the node instead. */
  void setBounds(int variable, double lower, double upper) {
    program.setBounds(variable, lower, upper);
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
