package org.cleave.engine.internal.reduction;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.internal.algebra.PreciseSum;
import org.cleave.numerics.internal.lp.Row;

/**
 * The columns that were removed, each with the equation that gives its value from those that were
 * left then.
 */
final class Postsolve {
  /** A value under this share of the terms that gave it is their rounding, and stands for zero. */
  private static final double NOISE = 0x1p-50;

  private record Removal(int column, Row equation) {}

  private final List<Removal> removals = new ArrayList<>();
  private final boolean[] removed;

  Postsolve(int columnCount) {
    removed = new boolean[columnCount];
  }

  boolean isRemoved(int column) {
    return removed[column];
  }

  int remainingCount() {
    return removed.length - removals.size();
  }

  void removeFixed(int column, double value) {
    remove(column, new Row(new int[] {column}, new double[] {1}, value, value));
  }

  void remove(int column, Row equation) {
    removed[column] = true;
    removals.add(new Removal(column, equation));
  }

  /** Fills in the removed columns of a point, last first. */
  void complete(double[] point) {
    PreciseSum rest = new PreciseSum();
    for (int r = removals.size() - 1; r >= 0; r--) {
      int column = removals.get(r).column;
      Row equation = removals.get(r).equation;
      rest.clear().add(equation.upper(), 1);
      for (int k = 0; k < equation.size(); k++) {
        if (equation.column(k) != column) {
          rest.add(-equation.value(k), point[equation.column(k)]);
        }
      }
      point[column] =
          Math.abs(rest.value()) > NOISE * rest.size()
              ? rest.value() / equation.coefficient(column)
              : 0;
    }
  }
}
