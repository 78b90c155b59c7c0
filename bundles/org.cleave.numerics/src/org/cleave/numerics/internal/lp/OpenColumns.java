package org.cleave.numerics.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles the reduced costs that rounding leaves in doubt on columns without a bound, by refining
 * the multipliers through {@link Cancellation}.
 */
final class OpenColumns {
  private static final int MOST_TRIES = 4;

  private final LinearProgram program;
  private final Cancellation cancellation = new Cancellation();

  /** Each column's place among the doubtful ones, or −1. */
  private final int[] places;

  private double[] refined = {};
  private double weightChange;

  OpenColumns(LinearProgram program) {
    this.program = program;
    places = new int[program.columnCount()];
  }

  /**
   * Returns whether multipliers beside these give each listed column a reduced cost that points
   * away from its infinite ends.
   *
   * @param costs the columns' costs, or null for zero
   * @param weighted further rows that the objective holds, whose weights may change too
   */
  boolean settle(
      BitSet columns,
      double @Nullable [] costs,
      double[] multipliers,
      List<Paraboloid.Part> weighted) {
    List<Row> rows = new ArrayList<>();
    int[] used = new int[program.rowCount()];
    double[] vector = new double[used.length + weighted.size()];
    Arrays.fill(places, -1);
    int count = 0;
    for (int j = columns.nextSetBit(0); j >= 0; j = columns.nextSetBit(j + 1)) {
      places[j] = count++;
    }
    for (int i = 0; i < used.length; i++) {
      if (SafeBound.counts(multipliers[i], program.row(i))) {
        used[rows.size()] = i;
        vector[rows.size()] = -multipliers[i];
        rows.add(restricted(program.row(i)));
      }
    }
    int linear = rows.size();
    for (Paraboloid.Part part : weighted) {
      vector[rows.size()] = part.weight();
      rows.add(restricted(part.row()));
    }
    vector =
        refine(
            conditions(columns, costs, rows),
            Arrays.copyOf(vector, rows.size()),
            Arrays.copyOf(used, linear));
    if (vector.length == 0) {
      return false;
    }
    weightChange = 0;
    for (int q = 0; q < weighted.size(); q++) {
      weightChange =
          Math.max(weightChange, Math.abs(vector[linear + q] / weighted.get(q).weight() - 1));
    }
    refined = new double[used.length];
    for (int r = 0; r < linear; r++) {
      refined[used[r]] = -vector[r];
    }
    return weightChange < Cancellation.NEARLY;
  }

  /**
   * Returns the refined vector, or an empty one. A multiplier that refining takes to a side that
   * its row lacks was noise, so it is dropped for another try.
   */
  private double[] refine(List<Cancellation.Sum> conditions, double[] start, int[] rows) {
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      double[] vector = start.clone();
      if (!cancellation.refine(conditions, vector)) {
        break;
      }
      boolean suits = true;
      for (int r = 0; r < rows.length; r++) {
        if (vector[r] != 0 && !SafeBound.counts(-vector[r], program.row(rows[r]))) {
          start[r] = 0;
          suits = false;
        }
      }
      if (suits) {
        return vector;
      }
    }
    return new double[0];
  }

  private Row restricted(Row row) {
    int[] kept = new int[row.size()];
    double[] values = new double[row.size()];
    int size = 0;
    for (int k = 0; k < row.size(); k++) {
      if (places[row.columns[k]] >= 0) {
        kept[size] = places[row.columns[k]];
        values[size++] = row.values[k];
      }
    }
    return new Row(Arrays.copyOf(kept, size), Arrays.copyOf(values, size), 0, 0);
  }

  private List<Cancellation.Sum> conditions(
      BitSet columns, double @Nullable [] costs, List<Row> rows) {
    Row[] entries = Row.transposed(rows.toArray(new Row[0]), columns.cardinality());
    List<Cancellation.Sum> sums = new ArrayList<>();
    for (int j = columns.nextSetBit(0); j >= 0; j = columns.nextSetBit(j + 1)) {
      Row column = entries[places[j]];
      double least = program.hasNearUpper(j) ? Double.NEGATIVE_INFINITY : 0;
      double most = program.hasNearLower(j) ? Double.POSITIVE_INFINITY : 0;
      sums.add(
          new Cancellation.Sum(
              costs == null ? 0 : costs[j], new Row(column.columns, column.values, least, most)));
    }
    return sums;
  }

  /** Returns the refined multipliers, each rounded to a double. */
  double[] multipliers() {
    return refined;
  }

  /** Returns a settled column's reduced cost under the refined multipliers before that rounding. */
  double reducedCost(int column) {
    return cancellation.value(places[column]);
  }

  /** Returns the largest share by which the weight of a further row changed. */
  double weightChange() {
    return weightChange;
  }
}
