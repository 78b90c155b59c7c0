package org.cleave.numerics.internal.qp;

import java.util.Arrays;
import java.util.List;
import org.cleave.numerics.internal.interior.SparseProgram;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.sparse.Triplets;

/**
 * A linear program with quadratic terms, as the interior-point method sees it. It follows the
 * program's costs and bounds. The quadratic rows come after the linear ones.
 */
final class QuadraticProgram implements SparseProgram {
  private final LinearProgram program;
  private final Row[] rows;

  /** The linear parts, costs first, and then one entry for each column of each Hessian. */
  private final Triplets jacobian = new Triplets();

  private final Triplets hessian = new Triplets();
  private final int linearCount;

  /** The Hessian's line behind each of the Jacobian's entries after the linear ones. */
  private final Row[] lines;

  /** The function that each of the Hessian's entries belongs to. */
  private final int[] owners;

  /** The Jacobian's entries after the linear ones, at the last point. */
  private final double[] products;

  QuadraticProgram(LinearProgram program, Hessian objective, List<QuadraticRow> quadraticRows) {
    this.program = program;
    rows = new Row[program.rowCount() + quadraticRows.size()];
    Hessian[] hessians = new Hessian[rows.length + 1];
    Arrays.fill(hessians, Hessian.zero());
    hessians[0] = objective;
    for (int j = 0; j < program.columnCount(); j++) {
      jacobian.add(0, j, 0);
    }
    for (int i = 0; i < rows.length; i++) {
      int q = i - program.rowCount();
      rows[i] = q < 0 ? program.row(i) : quadraticRows.get(q).linear();
      hessians[i + 1] = q < 0 ? hessians[i + 1] : quadraticRows.get(q).hessian();
      for (int k = 0; k < rows[i].size(); k++) {
        jacobian.add(i + 1, rows[i].column(k), rows[i].value(k));
      }
    }
    linearCount = jacobian.size();
    int[] ends = new int[hessians.length];
    for (int f = 0; f < hessians.length; f++) {
      addHessian(f, hessians[f]);
      ends[f] = hessian.size();
    }
    owners = new int[hessian.size()];
    for (int f = 1; f < ends.length; f++) {
      Arrays.fill(owners, ends[f - 1], ends[f], f);
    }
    lines = new Row[jacobian.size() - linearCount];
    Arrays.setAll(
        lines,
        k -> hessians[jacobian.rows[linearCount + k]].line(jacobian.columns[linearCount + k]));
    products = new double[lines.length];
  }

  private void addHessian(int function, Hessian matrix) {
    for (int j : matrix.support()) {
      Row line = matrix.line(j);
      jacobian.add(function, j, 0);
      for (int k = 0; k < line.size() && line.column(k) <= j; k++) {
        hessian.add(j, line.column(k), line.value(k));
      }
    }
  }

  @Override
  public int variableCount() {
    return program.columnCount();
  }

  @Override
  public int rowCount() {
    return rows.length;
  }

  @Override
  public double lower(int variable) {
    return program.lower(variable);
  }

  @Override
  public double upper(int variable) {
    return program.upper(variable);
  }

  @Override
  public double lowerSide(int row) {
    return row < program.rowCount() ? rows[row].lower() : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upperSide(int row) {
    return rows[row].upper();
  }

  @Override
  public Triplets jacobianPattern() {
    return jacobian;
  }

  @Override
  public Triplets hessianPattern() {
    return hessian;
  }

  @Override
  public void evaluate(double[] point, double[] values) {
    values[0] = 0;
    for (int j = 0; j < point.length; j++) {
      values[0] += program.cost(j) * point[j];
    }
    for (int i = 0; i < rows.length; i++) {
      values[i + 1] = rows[i].dot(point);
    }
    for (int k = 0, t = linearCount; k < lines.length; k++, t++) {
      products[k] = lines[k].dot(point);
      values[jacobian.rows[t]] += products[k] * point[jacobian.columns[t]] / 2;
    }
  }

  @Override
  public void jacobian(double[] entries) {
    System.arraycopy(jacobian.values, 0, entries, 0, linearCount);
    for (int j = 0; j < program.columnCount(); j++) {
      entries[j] = program.cost(j);
    }
    System.arraycopy(products, 0, entries, linearCount, products.length);
  }

  @Override
  public void hessian(double[] weights, double[] entries) {
    for (int t = 0; t < owners.length; t++) {
      entries[t] = weights[owners[t]] * hessian.values[t];
    }
  }
}
