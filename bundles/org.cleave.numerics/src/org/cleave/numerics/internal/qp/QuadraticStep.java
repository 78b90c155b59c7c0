package org.cleave.numerics.internal.qp;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * The step of sequential quadratic programming: it minimizes cost·d + ½ dᵀHd over a linear
 * program's rows and bounds, by the {@link ActiveSet} method from the last step's working set. The
 * matrix and the rows may change between solves, and their number may not. It proves nothing.
 */
public final class QuadraticStep {
  private final LinearProgram program;
  private final LinearProgram shifted;
  private final double[] units;
  private final Work work;
  private final double[] target;
  private final double[] costs;
  private double[] multipliers = {};
  private @Nullable ActiveSet activeSet;

  public QuadraticStep(LinearProgram program, double[] units, Work work) {
    this.program = program;
    this.units = new double[units.length];
    this.work = work;
    shifted = new LinearProgram(units.length);
    target = new double[units.length];
    costs = new double[units.length];
    for (int j = 0; j < units.length; j++) {
      this.units[j] = KktMatrix.powerOfTwo(units[j]);
    }
  }

  /** Returns point + d. */
  public double[] target() {
    return target;
  }

  /** Returns the rows' multipliers, which are positive at a lower side. */
  public double[] multipliers() {
    return multipliers;
  }

  /** Returns whether it found the step from a point, for a positive definite H. */
  public boolean solve(Row[] hessian, double[] point) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < program.rowCount(); i++) {
      rows.add(program.row(i).shiftedBy(-program.row(i).dot(point)));
    }
    for (int j = 0; j < point.length; j++) {
      costs[j] = program.cost(j);
      shifted.setBounds(j, program.lower(j) - point[j], program.upper(j) - point[j]);
    }
    KktMatrix matrix = new KktMatrix(hessian, rows, units);
    if (activeSet == null || multipliers.length != rows.size()) {
      activeSet = new ActiveSet(matrix, work);
      multipliers = new double[rows.size()];
    }
    activeSet.adopt(matrix);
    if (activeSet.solve(costs, shifted, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
        != LpStatus.OPTIMAL) {
      activeSet.forget();
      return false;
    }
    activeSet.values(target);
    activeSet.multipliers(multipliers);
    for (int j = 0; j < point.length; j++) {
      target[j] += point[j];
    }
    return true;
  }
}
