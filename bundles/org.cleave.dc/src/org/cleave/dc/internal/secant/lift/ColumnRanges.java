package org.cleave.dc.internal.secant.lift;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.ConvexSolver;
import org.cleave.numerics.internal.qp.Hessian;
import org.cleave.numerics.internal.qp.QuadraticRow;
import org.cleave.reform.internal.range.BoundTightening;
import org.cleave.reform.internal.range.Box;

/** Narrows columns to the ranges that the rows leave them, by up to two convex programs each. */
final class ColumnRanges implements BoundTightening.ConvexSet {

  private final SecantColumns columns;
  private final LinearProgram program;
  private final List<QuadraticRow> quadraticRows;
  private final Work work;
  private final ConvexSolver linear;
  private final double[] point;
  private Map<Integer, Row> forms = Map.of();
  private boolean isPointFeasible;

  /** Takes the first so many linear rows, and some quadratic ones. */
  ColumnRanges(SecantColumns columns, int rowCount, List<QuadraticRow> quadraticRows, Work work) {
    this.columns = columns;
    this.quadraticRows = quadraticRows;
    this.work = work;
    program = columns.toProgram();
    program.truncateRows(rowCount);
    linear = ConvexSolver.of(program, Hessian.zero(), List.of(), work);
    point = new double[columns.count()];
  }

  /** Narrows each column to the range of a form that equals it. */
  void narrow(Map<Integer, Row> wanted) {
    forms = wanted;
    double[] lower = new double[columns.count()];
    double[] upper = new double[lower.length];
    Arrays.setAll(lower, columns::lower);
    Arrays.setAll(upper, columns::upper);
    Box box = new Box(lower, upper);
    BoundTightening.narrow(
        box,
        wanted.keySet().stream().mapToInt(Integer::intValue).toArray(),
        this,
        BoundTightening.ROUNDING_SHARE);
    if (box.isEmpty()) {
      throw LiftedProblem.looksInfeasible();
    }
    wanted.keySet().forEach(j -> columns.narrow(j, box.lower(j), box.upper(j)));
  }

  @Override
  public double least(int column, int sign) {
    Row form = Objects.requireNonNull(forms.get(column));
    work.step();
    setCosts(form, sign);
    LpStatus status = linear.solve(Double.POSITIVE_INFINITY);
    double least = linear.safeBound();
    linear.values(point);
    if (least < Double.POSITIVE_INFINITY && !quadraticRows.isEmpty()) {
      ConvexSolver curved = ConvexSolver.of(program, Hessian.zero(), quadraticRows, work);
      curved.solve(Double.POSITIVE_INFINITY);
      least = Math.max(least, curved.safeBound());
    }
    setCosts(form, 0);
    isPointFeasible = status == LpStatus.OPTIMAL && quadraticRows.isEmpty();
    return least;
  }

  private void setCosts(Row form, double factor) {
    for (int k = 0; k < form.size(); k++) {
      program.setCost(form.column(k), factor * form.value(k));
    }
  }

  @Override
  public double valueOf(int column) {
    return isPointFeasible ? Objects.requireNonNull(forms.get(column)).dot(point) : Double.NaN;
  }
}
