package org.cleave.engine.internal.cuts;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.cleave.engine.internal.node.Probing;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;

/**
 * Shrinks the coefficients of binaries, such as a big M, to what the ranges need (Savelsbergh,
 * 1994). If a row Σ a·x ≤ b has some slack d to spare at one value of a binary, whatever the other
 * columns are, then the row may be tighter by d at that value. The ranges there come from probing.
 */
public final class CoefficientTightening {
  /** A smaller gain, as a share of the coefficient, is not worth a changed row. */
  private static final double LEAST_GAIN = 1e-4;

  /** Each binary costs a pass over its row. */
  private static final int LONGEST_ROW = 200;

  private static final Row NO_ROW =
      new Row(new int[0], new double[0], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Box box;
  private final Probing probing;

  public CoefficientTightening(Box box, Probing probing) {
    this.box = box;
    this.probing = probing;
  }

  /**
   * Returns a row that is as tight or tighter, and is empty if the ranges alone imply the given
   * one.
   */
  public Row tightened(Row given) {
    Row row = withoutFixedColumns(given);
    if (Double.isFinite(row.lower()) == Double.isFinite(row.upper())) {
      return row;
    }
    int sign = Double.isFinite(row.upper()) ? 1 : -1;
    int[] columns = new int[row.size()];
    double[] values = new double[row.size()];
    Arrays.setAll(columns, row::column);
    Arrays.setAll(values, k -> sign * row.value(k));
    double limit = sign > 0 ? row.upper() : -row.lower();
    if (most(columns, values, box::range) <= limit) {
      return NO_ROW;
    }
    double side = limit;
    boolean changed = false;
    for (int k = 0; k < columns.length && columns.length <= LONGEST_ROW; k++) {
      if (box.isBinary(columns[k])) {
        double before = values[k];
        side = tighten(columns, values, k, side);
        changed |= values[k] != before;
      }
    }
    return changed ? new Row(columns, values, Double.NEGATIVE_INFINITY, side) : row;
  }

  /**
   * Leaves out the columns that the root has fixed at zero, which would cost a step in every pass
   * over the row.
   */
  private Row withoutFixedColumns(Row row) {
    int[] columns = new int[row.size()];
    double[] values = new double[row.size()];
    int size = 0;
    for (int k = 0; k < row.size(); k++) {
      columns[size] = row.column(k);
      values[size] = row.value(k);
      size += box.magnitude(row.column(k)) == 0 ? 0 : 1;
    }
    return size == row.size()
        ? row
        : new Row(
            Arrays.copyOf(columns, size), Arrays.copyOf(values, size), row.lower(), row.upper());
  }

  /** Changes one coefficient at the value that loosens the row, and returns the new side. */
  private double tighten(int[] columns, double[] values, int k, double side) {
    double a = values[k];
    int loose = a > 0 ? 0 : 1;
    Probing.Consequences implied = probing.of(columns[k], loose);
    values[k] = 0;
    double rest = most(columns, values, j -> implied.range(j, box));
    values[k] = a;
    double spare = Rounding.addDown(Rounding.addDown(side, -rest), -a * loose);
    if (!(spare > LEAST_GAIN * Math.abs(a) && Double.isFinite(spare))) {
      return side;
    } else if (loose == 1) {
      values[k] = Rounding.addDown(side, -rest);
      return side;
    }
    values[k] = Rounding.addDown(a, Rounding.addDown(rest, -side));
    return rest;
  }

  private static double most(int[] columns, double[] values, IntFunction<Interval> ranges) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      Interval range = ranges.apply(columns[k]);
      sum =
          Rounding.addUp(
              sum, Rounding.multiplyUp(values[k], values[k] > 0 ? range.upper() : range.lower()));
    }
    return sum;
  }
}
