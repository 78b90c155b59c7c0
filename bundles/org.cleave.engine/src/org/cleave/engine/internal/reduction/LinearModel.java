package org.cleave.engine.internal.reduction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * The linear rows, bounds and costs of a minimization, while reductions change them. All else in
 * the problem stays as it is written, and only keeps its variables from being removed or moved.
 */
final class LinearModel {
  /** What stands in the place of a row that is gone. */
  static final Row NO_ROW =
      new Row(new int[0], new double[0], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  final double[] lower;
  final double[] upper;
  final double[] cost;
  final boolean[] integer;

  /** The columns that something other than a linear row refers to. */
  final boolean[] kept;

  /** The problem's rows in their order. A row that is not linear counts as gone here. */
  final Row[] rows;

  final Postsolve postsolve;
  final Work work;

  /**
   * Bit 2j says that something other than a linear row may keep column j from falling; 2j + 1, from
   * rising.
   */
  private final BitSet held = new BitSet();

  private double constant;
  private long changes;
  private boolean isContradictory;
  private Row @Nullable [] columns;

  LinearModel(List<Variable> variables, int rowCount, double constant, Work work) {
    this.constant = constant;
    this.work = work;
    lower = new double[variables.size()];
    upper = new double[lower.length];
    cost = new double[lower.length];
    integer = new boolean[lower.length];
    kept = new boolean[lower.length];
    for (int j = 0; j < lower.length; j++) {
      lower[j] = variables.get(j).lower();
      upper[j] = variables.get(j).upper();
      integer[j] = variables.get(j).isInteger();
    }
    rows = new Row[rowCount];
    Arrays.fill(rows, NO_ROW);
    postsolve = new Postsolve(lower.length);
  }

  /** Returns the b of sign · row ≤ b. */
  static double side(Row row, int sign) {
    return sign > 0 ? row.upper() : -row.lower();
  }

  /** Returns whether a row may keep a column with some coefficient from moving in a direction. */
  static boolean locks(Row row, double coefficient, int direction) {
    return Double.isFinite(coefficient * direction > 0 ? row.upper() : row.lower());
  }

  int columnCount() {
    return lower.length;
  }

  /** Returns the columns of the rows as they are now. */
  Row[] columns() {
    if (columns == null) {
      columns = Row.transposed(rows, lower.length);
    }
    return columns;
  }

  /** Notes that something other than a linear row may keep a column from moving in a direction. */
  void hold(int column, int direction) {
    kept[column] = true;
    held.set(2 * column + (direction > 0 ? 1 : 0));
  }

  boolean isHeld(int column, int direction) {
    return held.get(2 * column + (direction > 0 ? 1 : 0));
  }

  /** Returns whether a column is still there, and has a range. */
  boolean isFree(int column) {
    return lower[column] < upper[column] && !postsolve.isRemoved(column);
  }

  /** Returns the bound that a column meets when it moves in a direction. */
  double bound(int column, int direction) {
    return direction > 0 ? upper[column] : lower[column];
  }

  void narrow(int column, double from, double to) {
    if (from > lower[column] || to < upper[column]) {
      lower[column] = Math.max(lower[column], from) + 0.0;
      upper[column] = Math.min(upper[column], to) + 0.0;
      isContradictory |= lower[column] > upper[column];
      changes++;
    }
  }

  /** Fixes a column at its finite bound in a direction. */
  void fixAtBound(int column, int direction) {
    narrow(column, bound(column, direction), bound(column, direction));
  }

  void removeFixed(int column) {
    addToObjective(cost[column], lower[column]);
    postsolve.removeFixed(column, lower[column]);
    changes++;
  }

  /** Replaces a row. One without sides goes. */
  void setRow(int index, Row row) {
    isContradictory |= row.lower() > row.upper();
    rows[index] = row.lower() == NO_ROW.lower() && row.upper() == NO_ROW.upper() ? NO_ROW : row;
    columns = null;
    changes++;
  }

  /**
   * Adds a product to the objective. If that rounds, the constant errs downwards, and so does every
   * bound.
   */
  void addToObjective(double factor, double value) {
    double exact = StatedArithmetic.plusProduct(constant, factor, value);
    constant =
        Double.isNaN(exact)
            ? StatedNumbers.enclose(constant)
                .plus(StatedNumbers.enclose(factor).times(StatedNumbers.enclose(value)))
                .lower()
            : exact;
    isContradictory |= !Double.isFinite(constant);
  }

  double constant() {
    return constant;
  }

  /** Returns a count that rises with each change. */
  long changes() {
    return changes;
  }

  void markContradictory() {
    isContradictory = true;
  }

  /** Returns whether a reduction has met a contradiction, after which the model means nothing. */
  boolean isContradictory() {
    return isContradictory;
  }
}
