package org.cleave.numerics.internal.qp;

import java.util.List;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.SafeBound;

/**
 * Minimizes a linear program's costs plus ½ xᵀHx, over its rows and bounds and some convex
 * quadratic rows. Between solves the costs and bounds may change, and the rows may not. Not
 * thread-safe.
 */
public interface ConvexSolver {
  /** Chooses the method. */
  static ConvexSolver of(
      LinearProgram program, Hessian objective, List<QuadraticRow> rows, Work work) {
    if (objective.isZero() && rows.isEmpty()) {
      return new LinearSolver(program, work);
    }
    return InteriorSolver.ifFaster(program, objective, rows, work)
        .orElseGet(() -> new QuadraticSolver(program, objective, rows, work));
  }

  /** Solves, but may stop once the objective is known to exceed a cutoff. */
  default LpStatus solve(double cutoff) {
    return solve(cutoff, Double.POSITIVE_INFINITY);
  }

  /** May also stop, with the status CUTOFF, once the cutoff looks more than some steps away. */
  LpStatus solve(double cutoff, double allowedSteps);

  /** Proves a lower bound after any solve: +∞ if infeasible, and at worst −∞. */
  double safeBound();

  /** Returns the proof behind the last finite {@link #safeBound}. */
  SafeBound proof();

  /** Copies the current point. */
  void values(double[] point);

  /** Returns a linear row's multiplier: positive at its lower side, negative at its upper side. */
  double multiplier(int row);

  /** Returns the bounds and rows that hold at the current point, at two bits each. */
  byte[] saveBasis();

  /** Makes the next solve start from a saved basis. Any bytes are safe. */
  void loadBasis(byte[] packed);
}
