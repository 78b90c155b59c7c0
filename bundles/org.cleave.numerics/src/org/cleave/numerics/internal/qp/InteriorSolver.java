package org.cleave.numerics.internal.qp;

import java.util.List;
import java.util.Optional;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.interior.InteriorPoint;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.SafeBound;

/**
 * Solves a large sparse convex quadratic program by the {@link InteriorPoint} method.
 *
 * <p>Any iterate gives a {@link TangentBound}, so a solve ends as soon as that passes the cutoff.
 * Where no point is feasible the multipliers grow along a Farkas ray, which proves it. There is no
 * basis to start from, but the number of steps hardly grows with the size.
 */
final class InteriorSolver implements ConvexSolver {
  /** Up to this many curved columns or tight rows, the dense active set's warm starts win. */
  private static final int LARGEST_DENSE = 250;

  /** A solve's factorizations, each at a quarter of dense speed, against one dense inversion. */
  private static final double SOLVE_COST = 300;

  /** A dense inverse of more than this order takes too much memory, whatever the fill. */
  private static final int LARGEST_INVERSE = 3000;

  private static final int MAX_STEPS = 200;

  /** An iterate whose rows are broken by no more than this has a meaningful objective. */
  private static final double NEARLY_FEASIBLE = 1e-6;

  private final InteriorPoint method;
  private final TangentBound tangentBound;
  private final TangentProgram fallback;
  private final double[] point;
  private final double[] multipliers;
  private double bound = Double.NEGATIVE_INFINITY;
  private boolean stopped;

  InteriorSolver(LinearProgram program, Hessian objective, List<QuadraticRow> rows, Work work) {
    QuadraticProgram view = new QuadraticProgram(program, objective, rows);
    method =
        rows.isEmpty()
            ? InteriorPoint.ofConvexQuadratic(view, work)
            : InteriorPoint.ofSmooth(view, work);
    tangentBound = new TangentBound(program, objective, rows);
    fallback = new TangentProgram(program, objective, rows, work);
    point = new double[program.columnCount()];
    multipliers = new double[view.rowCount()];
  }

  /** Returns the solver if it should be faster on a program than the dense active set. */
  static Optional<ConvexSolver> ifFaster(
      LinearProgram program, Hessian objective, List<QuadraticRow> rows, Work work) {
    long coupled = objective.coupledCount();
    for (QuadraticRow row : rows) {
      coupled += row.hessian().coupledCount();
    }
    int columns = program.columnCount();
    double order = Math.min(coupled, columns) + Math.min(program.rowCount() + rows.size(), columns);
    if (order <= LARGEST_DENSE) {
      return Optional.empty();
    }
    InteriorSolver solver = new InteriorSolver(program, objective, rows, work);
    if (order > LARGEST_INVERSE) {
      return Optional.of(solver);
    }
    return SOLVE_COST * solver.method.workPerStep() < order * order * order
        ? Optional.of(
            new FallbackSolver(solver, () -> new QuadraticSolver(program, objective, rows, work)))
        : Optional.empty();
  }

  /** Returns whether the last bound meets the last solution's value. */
  boolean isProved() {
    double value = method.objective();
    return value - bound <= Tolerances.LOOSE_INTERIOR * Math.max(1, Math.abs(value));
  }

  @Override
  public LpStatus solve(double cutoff, double allowedSteps) {
    stopped = false;
    boolean converged = method.solve(new double[point.length], MAX_STEPS, () -> stops(cutoff));
    if (stopped) {
      return bound == Double.POSITIVE_INFINITY ? LpStatus.INFEASIBLE : LpStatus.CUTOFF;
    }
    prove();
    if (converged) {
      return LpStatus.OPTIMAL;
    }
    double reached = bound;
    double[] solution = point.clone();
    if (!fallback.solve(solution, multipliers)) {
      bound = Double.POSITIVE_INFINITY;
      return LpStatus.INFEASIBLE;
    }
    bound = tangentBound.evaluate(point, multipliers);
    if (reached > bound) {
      prove();
    }
    return LpStatus.STALLED;
  }

  private boolean stops(double cutoff) {
    if (method.violation() > NEARLY_FEASIBLE) {
      prove();
      if (!(bound > cutoff) && bound > method.objective()) {
        bound =
            tangentBound.provesInfeasible(point, multipliers) ? Double.POSITIVE_INFINITY : prove();
      }
      stopped = bound > cutoff || bound == Double.POSITIVE_INFINITY;
    } else if (method.objective() > cutoff) {
      stopped = prove() > cutoff;
    }
    return stopped;
  }

  private double prove() {
    method.values(point);
    method.multipliers(multipliers);
    bound = tangentBound.evaluate(point, multipliers);
    return bound;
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
    return new byte[0];
  }

  @Override
  public void loadBasis(byte[] packed) {
    // An interior point has no use for a basis.
  }
}
