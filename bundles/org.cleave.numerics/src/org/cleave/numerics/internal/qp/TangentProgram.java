package org.cleave.numerics.internal.qp;

import java.util.List;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.simplex.Simplex;

/**
 * Minimizes the objective's tangent over the rows' tangents by the simplex method. Its multipliers
 * give a weak bound, but a sure one where a quadratic method has failed.
 */
final class TangentProgram {
  private final LinearProgram program;
  private final Hessian objective;
  private final LocalModel model;
  private final Work work;

  TangentProgram(LinearProgram program, Hessian objective, List<QuadraticRow> rows, Work work) {
    this.program = program;
    this.objective = objective;
    this.work = work;
    model = new LocalModel(program, objective, rows);
  }

  /**
   * Replaces the point of tangency by the solution, and writes the multipliers. Returns false if
   * the linear rows are proved infeasible.
   */
  boolean solve(double[] point, double[] multipliers) {
    double[] costs = new double[point.length];
    objective.addProduct(point, 1, costs);
    LinearProgram linear = new LinearProgram(point.length);
    for (int j = 0; j < point.length; j++) {
      linear.setCost(j, costs[j] + program.cost(j));
      linear.setBounds(j, program.lower(j), program.upper(j));
    }
    model.rows(point).forEach(linear::addRow);
    Simplex simplex = new Simplex(linear, work);
    // Only the linear rows are exact, so only they can prove that nothing is feasible.
    if (simplex.solve() == LpStatus.INFEASIBLE) {
      linear.truncateRows(program.rowCount());
      if (simplex.solve() == LpStatus.INFEASIBLE) {
        return false;
      }
    }
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = i < linear.rowCount() ? simplex.multiplier(i) : 0;
    }
    simplex.values(point);
    return true;
  }
}
