package org.cleave.dc.internal.secant.lift;

import java.util.List;
import java.util.Map;
import org.cleave.engine.spi.Budget;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.ConvexSolver;
import org.cleave.numerics.internal.qp.Hessian;
import org.cleave.numerics.internal.qp.QuadraticRow;

/** Narrows columns to the ranges that the rows leave them, by up to two convex programs each. */
final class Ranges {

  private final Columns columns;
  private final LinearProgram program;
  private final List<QuadraticRow> quadraticRows;
  private final Budget budget;
  private final ConvexSolver linear;
  private final double[] point;

  /** Takes the first so many linear rows, and some quadratic ones. */
  Ranges(Columns columns, int rowCount, List<QuadraticRow> quadraticRows, Budget budget) {
    this.columns = columns;
    this.quadraticRows = quadraticRows;
    this.budget = budget;
    program = columns.toProgram();
    program.truncateRows(rowCount);
    linear = ConvexSolver.of(program, Hessian.zero(), List.of(), budget::check);
    point = new double[columns.count()];
  }

  /** Narrows each column to the range of a form that equals it. */
  void narrow(Map<Integer, Row> forms) {
    boolean[][] reached = new boolean[2][columns.count()];
    for (int side = 0; side < 2; side++) {
      for (Map.Entry<Integer, Row> form : forms.entrySet()) {
        if (!reached[side][form.getKey()] && push(form.getKey(), form.getValue(), side == 0)) {
          markReached(forms, reached);
        }
      }
    }
  }

  /** Improves one bound. Returns whether the point then meets all rows. */
  private boolean push(int column, Row form, boolean down) {
    budget.check();
    setCosts(form, down ? 1 : -1);
    LpStatus status = linear.solve(Double.POSITIVE_INFINITY);
    double least = linear.safeBound();
    linear.values(point);
    if (least < Double.POSITIVE_INFINITY && !quadraticRows.isEmpty()) {
      ConvexSolver curved = ConvexSolver.of(program, Hessian.zero(), quadraticRows, budget::check);
      curved.solve(Double.POSITIVE_INFINITY);
      least = Math.max(least, curved.safeBound());
    }
    setCosts(form, 0);
    columns.narrow(
        column, down ? least : Double.NEGATIVE_INFINITY, down ? Double.POSITIVE_INFINITY : -least);
    if (least == Double.POSITIVE_INFINITY || columns.lower(column) > columns.upper(column)) {
      throw LiftedProblem.looksInfeasible();
    }
    return status == LpStatus.OPTIMAL && quadraticRows.isEmpty();
  }

  private void setCosts(Row form, double factor) {
    for (int k = 0; k < form.size(); k++) {
      program.setCost(form.column(k), factor * form.value(k));
    }
  }

  private void markReached(Map<Integer, Row> forms, boolean[][] reached) {
    for (Map.Entry<Integer, Row> form : forms.entrySet()) {
      int j = form.getKey();
      double value = form.getValue().dot(point);
      double near = Tolerances.REACHED * Math.abs(value);
      reached[0][j] |= value <= columns.lower(j) + near;
      reached[1][j] |= value >= columns.upper(j) - near;
    }
  }
}
