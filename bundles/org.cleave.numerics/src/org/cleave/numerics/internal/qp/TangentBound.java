package org.cleave.numerics.internal.qp;

import java.util.List;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Paraboloid;
import org.cleave.numerics.internal.lp.SafeBound;

/**
 * A lower bound of a convex quadratic program from any point and any multipliers.
 *
 * <p>The Lagrangian of the quadratic rows is convex, so it lies above its tangent at the point plus
 * the squares that the Hessians' margins allow. {@link SafeBound} bounds that over the linear rows.
 * At a solution nothing is lost but rounding. It costs two passes over the Hessians and the rows.
 */
final class TangentBound {
  private final LinearProgram program;
  private final Hessian objective;
  private final List<QuadraticRow> rows;
  private final Paraboloid tangent;
  private final SafeBound safeBound;

  TangentBound(LinearProgram program, Hessian objective, List<QuadraticRow> rows) {
    this.program = program;
    this.objective = objective;
    this.rows = rows;
    tangent = new Paraboloid(program.columnCount());
    safeBound = new SafeBound(program);
  }

  SafeBound proof() {
    return safeBound;
  }

  /** Returns the bound, or −∞. The quadratic rows' multipliers follow the linear rows'. */
  double evaluate(double[] point, double[] multipliers) {
    tangent.reset(point);
    objective.addTangent(point, 1, program, tangent);
    addRows(point, multipliers);
    tangent.addCosts(program);
    return safeBound.evaluate(multipliers, tangent);
  }

  /** Returns whether the multipliers bound the zero objective above zero. */
  boolean provesInfeasible(double[] point, double[] multipliers) {
    tangent.reset(point);
    addRows(point, multipliers);
    return safeBound.evaluate(multipliers, tangent) > 0;
  }

  private void addRows(double[] point, double[] multipliers) {
    for (int q = 0; q < rows.size(); q++) {
      double weight = -multipliers[program.rowCount() + q];
      if (weight > 0) {
        rows.get(q).hessian().addTangent(point, weight, program, tangent);
      }
    }
    // The tangent of ½ xᵀHx at p is (Hp)·x − ½ (Hp)·p, and so far the slopes are all of that kind.
    tangent.subtractHalfOfRise();
    for (int q = 0; q < rows.size(); q++) {
      double weight = -multipliers[program.rowCount() + q];

      if (weight > 0) {
        tangent.addLinearPart(rows.get(q).linear(), weight);
      }
    }
  }
}
