package org.cleave.numerics.internal.cuts;

import java.util.Arrays;
import java.util.List;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * Kelley's (1960) method: minimize t over the tangent planes met so far, and add those at the
 * solution. Every linear program is a relaxation, so its safe bound holds. It ends finitely on a
 * piecewise linear function, and is slow on a smooth one of many variables.
 */
final class CuttingPlanes {
  private static final int ROUNDS_PER_VARIABLE = 40;
  private static final int CUTS_PER_VARIABLE = 8;

  private final Bounds box;
  private final List<Row> rows;
  private final List<Oracle> constraints;
  private final Work work;
  private final LinearProgram program;
  private @Nullable Simplex simplex;

  CuttingPlanes(Bounds box, List<Row> rows, List<Oracle> constraints, Work work) {
    this.box = box;
    this.rows = rows;
    this.constraints = constraints;
    this.work = work;
    program = new LinearProgram(box.size() + 1);
    program.setCost(box.size(), 1);
  }

  void run(Oracle objective, Minimum minimum) {
    int size = box.size();
    double[] point = minimum.point();
    Tangent tangent = Tangent.of(objective, point, box);
    if (!tangent.hasPlane()) {
      return;
    }
    Simplex solver = start(tangent);
    cutConstraints(point, true);
    double[] solution = new double[size + 1];
    for (int round = 0; round < ROUNDS_PER_VARIABLE * (size + 2); round++) {
      work.step();
      cutObjective(tangent);
      LpStatus status = solver.solve();
      minimum.raise(solver.safeBound());
      if (status != LpStatus.OPTIMAL) {
        return;
      }
      solver.values(solution);
      double[] next = box.clamped(solution);
      if (program.rowCount() > rows.size() + CUTS_PER_VARIABLE * (size + 2)) {
        solver.dropSlackRows(rows.size());
      }
      tangent = Tangent.of(objective, next, box);
      minimum.visit(next, tangent.value, cutConstraints(next, false));
      if (minimum.isSettled() || Arrays.equals(next, point)) {
        return;
      }
      point = next;
    }
  }

  private Simplex start(Tangent first) {
    box.load(program, rows);
    if (simplex == null) {
      simplex = new Simplex(program, work);
    }
    double[] units = Arrays.copyOf(box.units(), box.size() + 1);
    double rise = Tolerances.NARROW * Math.abs(first.offset);
    for (int j = 0; j < box.size(); j++) {
      rise = Math.max(rise, Math.abs(first.slope[j]) * units[j]);
    }
    units[box.size()] = rise > 0 ? rise : 1;
    simplex.setUnits(units);
    return simplex;
  }

  private void cutObjective(Tangent tangent) {
    if (tangent.hasPlane()) {
      double[] coefficients = Arrays.copyOf(tangent.slope, box.size() + 1);
      coefficients[box.size()] = -1;
      program.addRow(Row.dense(coefficients, Double.NEGATIVE_INFINITY, -tangent.offset));
    }
  }

  /** Adds the tangents of the violated constraints, or of all, and returns whether all hold. */
  private boolean cutConstraints(double[] point, boolean all) {
    boolean feasible = true;
    for (Oracle constraint : constraints) {
      Tangent tangent = Tangent.of(constraint, point, box);
      boolean satisfied = tangent.isSatisfied();
      if ((all || !satisfied) && tangent.hasPlane()) {
        program.addRow(tangent.asRow());
      }
      feasible &= satisfied;
    }
    return feasible;
  }
}
