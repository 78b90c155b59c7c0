package org.cleave.numerics.internal.qp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;

/**
 * A quadratic program that stands for one with quadratic rows, around a point (Wilson 1963): the
 * rows are replaced by their tangents, and their curvature, weighted, joins the objective.
 */
final class LocalModel {
  /** A wider box is taken for a stand-in for no bounds, and says nothing of the column's scale. */
  private static final double LARGEST_UNIT = 1024;

  /** A box that is all but a point has no scale of its own, so its distance from zero gives one. */
  private static final double LEAST_SHARE_OF_DISTANCE = 1e-4;

  private static final Row NO_ROW =
      new Row(new int[0], new double[0], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final LinearProgram program;
  private final Hessian objective;
  private final List<QuadraticRow> rows;
  private final double[] units;
  private final double[] scratch;

  LocalModel(LinearProgram program, Hessian objective, List<QuadraticRow> rows) {
    this.program = program;
    this.objective = objective;
    this.rows = rows;
    scratch = new double[program.columnCount()];
    units = new double[program.columnCount()];
    for (int j = 0; j < units.length; j++) {
      double width = program.upper(j) - program.lower(j);
      double distance = Math.max(program.lower(j), -program.upper(j));
      double unit = Double.isFinite(width) ? Math.min(width, LARGEST_UNIT) : 1;
      units[j] = KktMatrix.powerOfTwo(Math.max(unit, LEAST_SHARE_OF_DISTANCE * distance));
    }
  }

  /** Returns the linear rows, and then the tangents of the quadratic ones. */
  List<Row> rows(double[] point) {
    List<Row> linear = linearRows();
    for (QuadraticRow row : rows) {
      row.linear().addTo(scratch, 1);
      row.hessian().addProduct(point, 1, scratch);
      double side = row.linear().upper() + row.hessian().valueAt(point);
      linear.add(Row.dense(scratch, Double.NEGATIVE_INFINITY, side));
      Arrays.fill(scratch, 0);
    }
    return linear;
  }

  KktMatrix matrix(double[] point, double[] weights) {
    return new KktMatrix(hessian(weights), rows(point), units);
  }

  /**
   * Returns the matrix of the Lagrangian at fixed weights. Rows that hold nothing keep its shape.
   */
  KktMatrix lagrangianMatrix(double[] weights) {
    List<Row> linear = linearRows();
    linear.addAll(Collections.nCopies(rows.size(), NO_ROW));
    return new KktMatrix(hessian(weights), linear, units);
  }

  /** Writes the Lagrangian's costs, and returns its constant. */
  double lagrangianCosts(double[] weights, double[] costs) {
    copyCosts(costs);
    double constant = 0;
    for (int q = 0; q < rows.size(); q++) {
      rows.get(q).linear().addTo(costs, weights[q]);
      constant -= weights[q] * rows.get(q).linear().upper();
    }
    return constant;
  }

  private List<Row> linearRows() {
    List<Row> linear = new ArrayList<>();
    for (int i = 0; i < program.rowCount(); i++) {
      linear.add(program.row(i));
    }
    return linear;
  }

  private Row[] hessian(double[] weights) {
    Row[] lines = new Row[units.length];
    for (int j = 0; j < lines.length; j++) {
      lines[j] = objective.line(j);
      for (int q = 0; q < rows.size(); q++) {
        Row line = rows.get(q).hessian().line(j);
        lines[j] = weights[q] > 0 && line.size() > 0 ? lines[j].plus(weights[q], line) : lines[j];
      }
    }
    return lines;
  }

  private void copyCosts(double[] costs) {
    for (int j = 0; j < costs.length; j++) {
      costs[j] = program.cost(j);
    }
  }

  void costs(double[] point, double[] weights, double[] costs) {
    copyCosts(costs);
    for (int q = 0; q < rows.size(); q++) {
      rows.get(q).hessian().addProduct(point, -weights[q], costs);
    }
  }
}
