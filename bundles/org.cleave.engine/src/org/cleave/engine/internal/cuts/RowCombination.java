package org.cleave.engine.internal.cuts;

import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.Row;

/**
 * A sparse inequality Σ aⱼ·zⱼ ≤ side while it is being summed. Each coefficient is known to within
 * its error, which holds all the rounding so far, and the side is rounded up. So the inequality is
 * true for some coefficients within those errors, and sums of whole numbers stay exact.
 */
final class RowCombination {
  /** Covers the rounding in adding up the errors themselves. */
  private static final double ERROR_GROWTH = 1 + 0x1p-50;

  /** Covers a product so small that its error underflows. */
  private static final double TINY = 0x1p-900;

  private static final double STATED_ERROR = 2 * Rounding.EPSILON;

  private final double[] values;
  private final double[] errors;
  private final boolean[] listed;
  private final int[] indices;
  private int size;
  private double side;

  RowCombination(int capacity) {
    values = new double[capacity];
    errors = new double[capacity];
    listed = new boolean[capacity];
    indices = new int[capacity];
  }

  void clear() {
    for (int k = 0; k < size; k++) {
      values[indices[k]] = 0;
      errors[indices[k]] = 0;
      listed[indices[k]] = false;
    }
    size = 0;
    side = 0;
  }

  void copy(RowCombination other) {
    clear();
    for (; size < other.size; size++) {
      int index = other.indices[size];
      indices[size] = index;
      values[index] = other.values[index];
      errors[index] = other.errors[index];
      listed[index] = true;
    }
    side = other.side;
  }

  /** Returns the number of entries, some of which may be zero. */
  int size() {
    return size;
  }

  int index(int entry) {
    return indices[entry];
  }

  double value(int index) {
    return values[index];
  }

  boolean isZero(int index) {
    return values[index] == 0 && errors[index] == 0;
  }

  /** Returns the least that sign · coefficient can be. */
  double least(int index, int sign) {
    return Rounding.addDown(sign * values[index], -errors[index]);
  }

  double side() {
    return side;
  }

  void raiseSide(double amount) {
    side = Rounding.addUp(side, amount);
  }

  /** Adds factor · coefficient to an entry. */
  void add(int index, double factor, double coefficient) {
    if (!listed[index]) {
      listed[index] = true;
      indices[size++] = index;
    }
    double product = factor * coefficient;
    double sum = values[index] + product;
    double lost =
        Math.abs(Math.fma(factor, coefficient, -product))
            + Math.abs(Rounding.errorOfSum(sum, values[index], product))
            + (Math.abs(product) < TINY && factor != 0 && coefficient != 0 ? TINY : 0);
    errors[index] = lost == 0 ? errors[index] : (errors[index] + lost) * ERROR_GROWTH;
    values[index] = sum;
  }

  /**
   * Adds factor times the left side of a row. A coefficient that is not whole may be off from the
   * one stated.
   */
  void add(Row row, double factor) {
    for (int k = 0; k < row.size(); k++) {
      double value = row.value(k);
      add(row.column(k), factor, value);
      errors[row.column(k)] +=
          value == Math.rint(value) ? 0 : STATED_ERROR * Math.abs(factor * value);
    }
  }

  /** Returns how far the side must rise for an entry to take an exact coefficient over a range. */
  double costOf(int index, double coefficient, double lower, double upper) {
    double least = Rounding.addDown(coefficient, least(index, -1));
    double most = Rounding.addUp(coefficient, -least(index, 1));
    return Math.max(
        Math.max(Rounding.multiplyUp(least, lower), Rounding.multiplyUp(least, upper)),
        Math.max(Rounding.multiplyUp(most, lower), Rounding.multiplyUp(most, upper)));
  }

  /** Gives an entry an exact coefficient, and pays for that on the side. */
  void settle(int index, double coefficient, double lower, double upper) {
    raiseSide(costOf(index, coefficient, lower, upper));
    values[index] = coefficient;
    errors[index] = 0;
  }
}
