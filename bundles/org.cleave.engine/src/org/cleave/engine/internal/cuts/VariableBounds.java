package org.cleave.engine.internal.cuts;

import java.util.Arrays;
import org.cleave.numerics.internal.lp.Row;

/**
 * The bounds such as x ≤ u·y, with y integer, that are nearer to the point than a continuous
 * column's own.
 */
final class VariableBounds {
  /** A column is off its bounds if it is this share of its unit away from them. */
  private static final double LEAST_ROOM = 1e-5;

  private final Activities space;

  /**
   * For each column, the row of its nearest variable bound or −1, and how near that or its own
   * bound is.
   */
  private final int[] rows;

  private final double[] rooms;

  VariableBounds(Activities space) {
    this.space = space;
    rows = new int[space.columnCount];
    rooms = new double[rows.length];
    Arrays.fill(rows, -1);
    Arrays.setAll(rooms, space::room);
    for (int i = 0; i < space.rows.size(); i++) {
      Row row = space.rows.get(i);
      for (int k = 0; row.size() == 2 && k < 2; k++) {
        int j = row.column(k);
        double distance = space.room(space.columnCount + i) / Math.abs(row.value(k));
        if (!space.integer[j]
            && space.integer[row.column(1 - k)]
            && distance <= rooms[j] + LEAST_ROOM * space.unit[j]
            && Double.isFinite(distance)) {
          rooms[j] = distance;
          rows[j] = i;
        }
      }
    }
  }

  /**
   * Returns how far a continuous column is from its nearest bound of either kind; 0 for an integer.
   */
  double room(int column) {
    return !space.integer[column] && rooms[column] > LEAST_ROOM * space.unit[column]
        ? rooms[column]
        : 0;
  }

  /** Returns whether a column is a fractional integer, or is bounded by one. */
  boolean bringsFraction(int column) {
    Row bound = rows[column] < 0 ? null : space.rows.get(rows[column]);
    return space.isFractional(bound == null ? column : bound.column(0) + bound.column(1) - column);
  }

  /**
   * Replaces each column of a sum by its variable bound and that row's activity, unless the sum has
   * that already.
   */
  void substitute(RowCombination sum) {
    for (int k = 0, size = sum.size(); k < size; k++) {
      int j = sum.index(k);
      if (j < space.columnCount
          && rows[j] >= 0
          && sum.value(j) != 0
          && sum.value(space.columnCount + rows[j]) == 0) {
        space.addEquation(rows[j], -sum.value(j) / space.rows.get(rows[j]).coefficient(j), sum);
      }
    }
  }
}
