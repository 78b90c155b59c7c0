package org.cleave.numerics.internal.interior;

import java.util.Arrays;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.sparse.Triplets;

/** A linear program as the interior-point method reads it. A row without sides counts as empty. */
public final class LinearFunctions implements SparseProgram {
  private final LinearProgram program;
  private final Triplets entries = new Triplets();

  public LinearFunctions(LinearProgram program) {
    this.program = program;
    for (int j = 0; j < program.columnCount(); j++) {
      entries.add(0, j, program.cost(j));
    }
    for (int i = 0; i < program.rowCount(); i++) {
      Row row = program.row(i);
      for (int k = 0; k < row.size() && !row.isFree(); k++) {
        entries.add(i + 1, row.column(k), row.value(k));
      }
    }
  }

  @Override
  public int variableCount() {
    return program.columnCount();
  }

  @Override
  public int rowCount() {
    return program.rowCount();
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
    return program.row(row).lower();
  }

  @Override
  public double upperSide(int row) {
    return program.row(row).upper();
  }

  @Override
  public Triplets jacobianPattern() {
    return entries;
  }

  @Override
  public Triplets hessianPattern() {
    return new Triplets();
  }

  @Override
  public void evaluate(double[] point, double[] values) {
    Arrays.fill(values, 0);
    for (int t = 0; t < entries.size(); t++) {
      values[entries.rows[t]] += entries.values[t] * point[entries.columns[t]];
    }
  }

  @Override
  public void jacobian(double[] target) {
    System.arraycopy(entries.values, 0, target, 0, entries.size());
  }

  @Override
  public void hessian(double[] weights, double[] target) {
    // There are no second derivatives.
  }
}
