package org.cleave.engine.internal.reduction;

import java.util.Arrays;
import org.cleave.numerics.internal.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * Solves an equation for one of its columns, and puts the result into the other rows and the costs.
 * The equation stays as the row that states that column's bounds, unless other rows imply them.
 * This covers equations of two columns, slack columns and implied free columns (Achterberg et al.,
 * 2020), and is done only where the rows gain no entries.
 *
 * <p>An inequality serves too if it is all that stops a column from improving, as it is then tight
 * at some optimum.
 */
final class Substitution {
  /** A longer row is not searched for an implied bound, as that costs a pass over it. */
  private static final int LONGEST_IMPLYING_ROW = 100;

  /** A pivot must be at least this share of its row's largest entry, or it would magnify errors. */
  private static final double LEAST_PIVOT = 1e-3;

  /** A pass may visit each entry so many times. */
  private static final int MOST_VISITS = 30;

  private final LinearModel model;
  private final boolean tightensRows;
  private final Row[] columns;

  /** The columns whose rows have changed since {@link #columns} was taken. */
  private final boolean[] stale;

  private long visitsLeft = 100_000;

  private Substitution(LinearModel model, boolean tightensRows) {
    this.model = model;
    this.tightensRows = tightensRows;
    columns = model.columns();
    stale = new boolean[columns.length];
    for (Row column : columns) {
      visitsLeft += (long) MOST_VISITS * column.size();
    }
  }

  /**
   * Substitutes by equations, and if so asked by inequalities too, which keeps only some optima.
   */
  static void reduce(LinearModel model, boolean tightensRows) {
    Substitution pass = new Substitution(model, tightensRows);
    for (int j = 0; j < model.columnCount() && pass.visitsLeft > 0; j++) {
      if (model.isFree(j) && !model.kept[j] && !pass.stale[j]) {
        pass.tryToEliminate(j);
      }
    }
  }

  private void tryToEliminate(int j) {
    int shortest = -1;
    for (int k = 0; k < columns[j].size(); k++) {
      int i = columns[j].column(k);
      Row row = model.rows[i];
      if (row.lower() == row.upper()
          && (shortest < 0 || row.size() < model.rows[shortest].size())) {
        shortest = i;
      }
    }
    if (shortest >= 0) {
      eliminate(j, shortest, model.rows[shortest]);
    } else if (tightensRows && !eliminateByOnlyLock(j, -1)) {
      eliminateByOnlyLock(j, 1);
    }
  }

  private boolean eliminateByOnlyLock(int j, int direction) {
    int lock = -1;
    for (int k = 0; k < columns[j].size() && model.cost[j] * direction <= 0; k++) {
      if (LinearModel.locks(model.rows[columns[j].column(k)], columns[j].value(k), direction)) {
        if (lock >= 0) {
          return false;
        }
        lock = columns[j].column(k);
      }
    }
    if (lock < 0 || !isImplied(j, direction)) {
      return false;
    }
    Row row = model.rows[lock];
    double side = row.coefficient(j) * direction > 0 ? row.upper() : row.lower();
    return eliminate(j, lock, row.withSides(side, side));
  }

  /**
   * Returns whether a column's bound in a direction is infinite, or follows from one of its rows.
   */
  private boolean isImplied(int j, int direction) {
    double bound = model.bound(j, direction);
    for (int k = 0; k < columns[j].size() && Double.isFinite(bound); k++) {
      Row row = model.rows[columns[j].column(k)];
      double a = columns[j].value(k);
      if (row.size() <= LONGEST_IMPLYING_ROW && LinearModel.locks(row, a, direction)) {
        int sign = a * direction > 0 ? 1 : -1;
        visitsLeft -= row.size();
        if (Activity.ofSide(model, row, sign, j).add(sign * a, bound).least() >= 0) {
          return true;
        }
      }
    }
    return Double.isInfinite(bound);
  }

  private boolean eliminate(int j, int index, Row equation) {
    int uses = columns[j].size();
    int others = equation.size() - 1;
    long fill = (long) (uses - 1) * others;
    if (others == 0 || fill > uses + others || (others > LONGEST_IMPLYING_ROW && uses > 1)) {
      return false;
    }
    model.work.step();
    double lower = isImplied(j, -1) ? Double.NEGATIVE_INFINITY : model.lower[j];
    double upper = isImplied(j, 1) ? Double.POSITIVE_INFINITY : model.upper[j];
    boolean rowGoes = others == 1 || (Double.isInfinite(lower) && Double.isInfinite(upper));
    if (!rowGoes && (uses > 1 || model.integer[j])) {
      return false;
    }
    Row unit = solvedFor(j, equation);
    return unit != null && substitute(j, index, unit, lower, upper);
  }

  /**
   * Returns the equation with a coefficient of 1 for a column, if that is exact and keeps an
   * integer whole.
   */
  private @Nullable Row solvedFor(int j, Row equation) {
    double pivot = equation.coefficient(j);
    double side = StatedArithmetic.quotient(equation.upper(), pivot);
    if (Double.isNaN(side) || (model.integer[j] && !StatedArithmetic.isWhole(side))) {
      return null;
    }
    int[] indices = new int[equation.size()];
    double[] values = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      visitsLeft--;
      indices[k] = equation.column(k);
      values[k] = indices[k] == j ? 1 : StatedArithmetic.quotient(equation.value(k), pivot);
      if (!(Math.abs(values[k]) * LEAST_PIVOT <= 1 && values[k] != 0)
          || (model.integer[j]
              && !(model.integer[indices[k]] && StatedArithmetic.isWhole(values[k])))) {
        return null;
      }
    }
    return new Row(indices, values, side, side);
  }

  /** Changes nothing, and returns false, unless all of it is exact. */
  private boolean substitute(int j, int index, Row unit, double lower, double upper) {
    double[] costs = new double[unit.size()];
    for (int k = 0; k < costs.length; k++) {
      int other = unit.column(k);
      costs[k] =
          other == j
              ? 0
              : StatedArithmetic.plusProduct(model.cost[other], -model.cost[j], unit.value(k));
      if (Double.isNaN(costs[k])) {
        return false;
      }
    }
    Row[] changed = new Row[columns[j].size()];
    for (int k = 0; k < changed.length; k++) {
      int i = columns[j].column(k);
      Row row =
          without(
              j,
              i == index ? new Row(new int[] {j}, new double[] {1}, lower, upper) : model.rows[i],
              unit);
      if (row == null) {
        return false;
      }
      changed[k] = row;
    }
    model.addToObjective(model.cost[j], unit.upper());
    for (int k = 0; k < costs.length; k++) {
      model.cost[unit.column(k)] = costs[k];
      stale[unit.column(k)] = true;
    }
    for (int k = 0; k < changed.length; k++) {
      model.setRow(columns[j].column(k), changed[k]);
    }
    model.postsolve.remove(j, unit);
    return true;
  }

  /**
   * Returns a row less the multiple of a solved equation that cancels its column, if that is exact.
   */
  private @Nullable Row without(int j, Row row, Row unit) {
    double factor = -row.coefficient(j);
    int[] indices = new int[row.size() + unit.size()];
    double[] values = new double[indices.length];
    visitsLeft -= indices.length;
    int size = 0;
    for (int a = 0, b = 0; a < row.size() || b < unit.size(); ) {
      int own = a < row.size() ? row.column(a) : Integer.MAX_VALUE;
      int added = b < unit.size() ? unit.column(b) : Integer.MAX_VALUE;
      double value =
          StatedArithmetic.plusProduct(
              own <= added ? row.value(a++) : 0, factor, added <= own ? unit.value(b++) : 0);
      indices[size] = Math.min(own, added);
      if (indices[size] != j && value != 0) {
        if (Double.isNaN(value)) {
          return null;
        }
        values[size++] = value;
      }
    }
    double lower = StatedArithmetic.plusProduct(row.lower(), factor, unit.upper());
    double upper = StatedArithmetic.plusProduct(row.upper(), factor, unit.upper());
    return Double.isNaN(lower) || Double.isNaN(upper)
        ? null
        : new Row(Arrays.copyOf(indices, size), Arrays.copyOf(values, size), lower, upper);
  }
}
