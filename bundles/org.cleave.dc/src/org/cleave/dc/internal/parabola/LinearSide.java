package org.cleave.dc.internal.parabola;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.parabola.estimator.Space;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.lift.Lifting;
import org.cleave.reform.internal.term.LinearTerm;

/**
 * The linear side of a problem whose {@link Space} is one of forms, and the layout of its programs.
 *
 * <p>The columns are the variables and then some for each coordinate, whose sum is that coordinate.
 * The rows are the linear rows, a link for each coordinate, and the nonlinear rows. The costs, and
 * the nonlinear rows, hold only what the space does not. It is immutable.
 */
final class LinearSide {
  final Space space;
  final int variableCount;
  final int firstLink;
  final int firstNonlinear;

  private final List<Row> rows = new ArrayList<>();
  private final Row costs;

  LinearSide(Space space) {
    this.space = space;
    Lifting lifting = space.graph.lifting();
    variableCount = lifting.variableCount();
    costs = outside(lifting.objective(), 0, 0);
    for (Lifting.LinearRow row : lifting.rows()) {
      if (!space.isNonlinear(row.form())) {
        rows.add(
            new Row(row.form().indices(), row.form().coefficients(), row.lower(), row.upper()));
      }
    }
    firstLink = rows.size();
    for (int column : space.columns) {
      if (column < variableCount) {
        rows.add(new Row(new int[] {column}, new double[] {1}, 0, 0));
      } else {
        AffineForm form = ((LinearTerm) space.graph.terms().get(column - variableCount)).form();
        rows.add(new Row(form.indices(), form.coefficients(), -form.constant(), -form.constant()));
      }
    }
    firstNonlinear = rows.size();
    for (Lifting.LinearRow row : lifting.rows()) {
      if (space.isNonlinear(row.form())) {
        rows.add(outside(row.form(), row.lower(), row.upper()));
      }
    }
  }

  private Row outside(AffineForm form, double lower, double upper) {
    int[] columns = new int[form.size()];
    double[] values = new double[form.size()];
    int size = 0;
    for (int k = 0; k < form.size(); k++) {
      if (!space.holds(form.index(k))) {
        columns[size] = form.index(k);
        values[size++] = form.coefficient(k);
      }
    }
    return new Row(Arrays.copyOf(columns, size), Arrays.copyOf(values, size), lower, upper);
  }

  int rowCount() {
    return rows.size();
  }

  /** Returns a row without the coordinates' columns. */
  Row row(int index) {
    return rows.get(index);
  }

  /** Returns the part of the objective that the space does not hold. */
  double cost(double[] point) {
    return costs.dot(point);
  }

  /**
   * Returns a program with so many columns for each coordinate. With none, the rows are those on
   * the variables alone; otherwise the nonlinear rows start without sides.
   */
  LinearProgram newProgram(int pieces) {
    LinearProgram program = new LinearProgram(variableCount + pieces * space.dimension());
    for (int j = 0; j < variableCount; j++) {
      program.setBounds(j, space.root.lower(j), space.root.upper(j));
    }
    for (int k = 0; k < costs.size(); k++) {
      program.setCost(costs.column(k), costs.value(k));
    }
    double[] minusOnes = new double[pieces];
    Arrays.fill(minusOnes, -1);
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (i < firstLink || pieces == 0) {
        program.addRow(row);
      } else if (i < firstNonlinear) {
        int first = variableCount + (i - firstLink) * pieces;
        program.addRow(extended(i, first, minusOnes, row.lower(), row.upper()));
      } else {
        program.addRow(
            extended(i, 0, new double[0], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
      }
    }
    return program;
  }

  /** Returns a row with new sides, and with further coefficients from some column on. */
  Row extended(int index, int first, double[] added, double lower, double upper) {
    Row row = rows.get(index);
    int[] columns = new int[row.size() + added.length];
    double[] values = new double[columns.length];
    int size = 0;
    for (; size < row.size(); size++) {
      columns[size] = row.column(size);
      values[size] = row.value(size);
    }
    for (int k = 0; k < added.length; k++) {
      if (added[k] != 0) {
        columns[size] = first + k;
        values[size++] = added[k];
      }
    }
    return new Row(Arrays.copyOf(columns, size), Arrays.copyOf(values, size), lower, upper);
  }
}
