package org.cleave.quadratic.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.reform.internal.range.BoundTightening;
import org.cleave.reform.internal.range.Box;

/** The rows' polytope for {@link BoundTightening}, with the mean of the points that it meets. */
final class RowRanges implements BoundTightening.ConvexSet {
  private final DenseProgram program;
  private final LinearProgram linear;
  private final Simplex simplex;
  private final double[] costs;
  private final double[] values;

  private final double[] sum;
  private int pointCount;

  RowRanges(DenseProgram program, Work work) {
    this.program = program;
    linear = new LinearProgram(program.variableCount());
    for (Row row : program.rows()) {
      linear.addRow(row);
    }
    simplex = new Simplex(linear, work);
    costs = new double[program.variableCount()];
    values = new double[program.columnCount()];

    sum = new double[values.length];
  }

  /** Narrows a box. Returns false if it is proved to hold no feasible point. */
  boolean narrow(Box box) {
    if (program.rows().isEmpty()) {
      return true;
    }
    for (int j = 0; j < costs.length; j++) {
      linear.setBounds(j, box.lower(j), box.upper(j));
    }
    Arrays.fill(values, Double.NaN);
    Arrays.fill(sum, 0);
    pointCount = 0;
    int[] columns =
        IntStream.range(0, values.length)
            .filter(j -> !program.isLoose(j) && (!box.isFixed(j) || j == costs.length))
            .toArray();
    BoundTightening.narrow(box, columns, this, BoundTightening.ROUNDING_SHARE);
    return !box.isEmpty();
  }

  @Override
  public double valueOf(int column) {
    return values[column];
  }

  @Override
  public double least(int column, int sign) {
    Arrays.fill(costs, 0);
    if (column < costs.length) {
      costs[column] = sign;
    } else {
      program.rows().get(column - costs.length).addTo(costs, sign);
    }
    linear.setCosts(costs);
    LpStatus status = simplex.solve();
    if (status == LpStatus.OPTIMAL || status == LpStatus.UNBOUNDED) {
      notePoint();
    }
    return simplex.safeBound();
  }

  private void notePoint() {
    simplex.values(values);
    for (int j = 0; j < values.length; j++) {
      if (j >= costs.length) {
        values[j] = program.rows().get(j - costs.length).dot(values);
      }

      sum[j] += values[j];
    }
    pointCount++;
  }

  /** Returns whether the last narrowing met a feasible point, or needed none. */
  boolean isFeasible() {
    return pointCount > 0 || program.rows().isEmpty();
  }

  /** Returns a column's value at the mean of the points that the last narrowing met. */
  double interior(int column) {
    return sum[column] / Math.max(1, pointCount);
  }
}
