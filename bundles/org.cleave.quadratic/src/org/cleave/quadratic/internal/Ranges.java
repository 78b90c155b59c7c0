package org.cleave.quadratic.internal;

import java.util.Arrays;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.Simplex;
import org.cleave.quadratic.internal.program.Box;
import org.cleave.quadratic.internal.program.QuadraticProgram;
import org.cleave.quadratic.internal.program.Tolerances;

/** Narrows each column to its proved range over the rows, by two linear programs at most. */
final class Ranges {
  private final QuadraticProgram program;
  private final LinearProgram linear;
  private final Simplex simplex;
  private final double[] costs;
  private final double[] values;
  private final double[] least;
  private final double[] most;
  private final double[] sum;
  private int pointCount;

  Ranges(QuadraticProgram program, Runnable interrupt) {
    this.program = program;
    linear = new LinearProgram(program.variableCount());
    for (Row row : program.rows()) {
      linear.addRow(row);
    }
    simplex = new Simplex(linear, interrupt);
    costs = new double[program.variableCount()];
    values = new double[program.columnCount()];
    least = new double[values.length];
    most = new double[values.length];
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
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    Arrays.fill(sum, 0);
    pointCount = 0;
    for (int j = 0; j < values.length; j++) {
      if (!program.isLoose(j) && (!box.isFixed(j) || pointCount == 0)) {
        double from = least[j] <= box.lower(j) + slack(box.lower(j)) ? box.lower(j) : extreme(j, 1);
        double to = most[j] >= box.upper(j) - slack(box.upper(j)) ? box.upper(j) : -extreme(j, -1);
        if (from == Double.POSITIVE_INFINITY || to == Double.NEGATIVE_INFINITY) {
          return false;
        }
        box.narrow(j, from, to);
      }
    }
    return !box.isEmpty();
  }

  private static double slack(double end) {
    return Double.isFinite(end) ? Tolerances.NARROW * Math.abs(end) : 0;
  }

  /** Returns a proved lower bound of a column times a sign. */
  private double extreme(int column, double sign) {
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
      least[j] = Math.min(least[j], values[j]);
      most[j] = Math.max(most[j], values[j]);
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
