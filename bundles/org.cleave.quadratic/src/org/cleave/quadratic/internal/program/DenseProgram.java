package org.cleave.quadratic.internal.program;

import java.util.BitSet;
import java.util.List;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;

/**
 * Minimize (x, 1)ᵀ·form·(x, 1) over linear and quadratic rows. Its columns are the variables, then
 * the values of the linear rows, so that a row's sides are one more range of a box. No array may be
 * changed.
 */
public final class DenseProgram {
  private final double[][] form;
  private final List<Row> rows;
  private final List<DenseRow> quadraticRows;
  private final boolean[] inRow;
  private final BitSet integer;
  private final BitSet twoValued;

  /** Takes over a symmetric matrix whose last row holds half the linear costs and the constant. */
  public DenseProgram(double[][] form, List<Row> rows, List<DenseRow> quadraticRows) {
    this(form, rows, quadraticRows, new BitSet(), new BitSet(), new BitSet());
  }

  /**
   * Also takes the integer variables, those among them that have only two values, and the variables
   * that a condition ties as a row would.
   */
  public DenseProgram(
      double[][] form,
      List<Row> rows,
      List<DenseRow> quadraticRows,
      BitSet integer,
      BitSet twoValued,
      BitSet tied) {
    this.integer = integer;
    this.twoValued = twoValued;
    this.form = form;
    this.rows = List.copyOf(rows);
    inRow = new boolean[form.length - 1];
    tied.stream().forEach(j -> inRow[j] = true);
    this.quadraticRows = List.copyOf(quadraticRows);
    for (DenseRow row : quadraticRows) {
      for (int j = 0; j < inRow.length; j++) {
        inRow[j] |= Vectors.size(row.form()[j], form.length) > 0;
      }
    }
    for (Row row : rows) {
      for (int k = 0; k < row.size(); k++) {
        inRow[row.column(k)] = true;
      }
    }
  }

  public int variableCount() {
    return inRow.length;
  }

  public int columnCount() {
    return inRow.length + rows.size();
  }

  public double[][] form() {
    return form;
  }

  public List<Row> rows() {
    return rows;
  }

  public List<DenseRow> quadraticRows() {
    return quadraticRows;
  }

  public boolean isInteger(int column) {
    return integer.get(column);
  }

  public int integerCount() {
    return integer.cardinality();
  }

  /** Returns whether a column is a variable that only its bounds limit. */
  public boolean isLoose(int column) {
    return column < inRow.length && !inRow[column];
  }

  /**
   * Returns whether a column has only two values, or is loose with the objective concave in it.
   * Some optimum has every such column at a bound, and the search looks only for those.
   */
  public boolean isBinary(int column) {
    return twoValued.get(column) || (isLoose(column) && form[column][column] <= 0);
  }
}
