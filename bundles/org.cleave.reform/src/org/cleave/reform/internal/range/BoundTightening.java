package org.cleave.reform.internal.range;

import org.cleave.model.Interval;

/**
 * Optimization-based bound tightening: narrows columns by minimizing and maximizing each over a
 * convex relaxation. An end that an earlier solution has reached cannot move, and is skipped
 * (Gleixner et al., 2017). Only proved bounds narrow the box, so no point of the relaxation is
 * lost. It costs up to two warm solves for each column.
 */
public final class BoundTightening {
  /** The share of a range within which only rounding keeps a solution from the end. */
  public static final double ROUNDING_SHARE = 1e-9;

  /** A convex set over which one column at a time can be minimized. */
  public interface ConvexSet {
    /** Returns a proved lower bound of sign · column: +∞ if the set is empty, and at worst −∞. */
    double least(int column, int sign);

    /** Returns a column's value at the last solution, or NaN if that is no point of the set. */
    double valueOf(int column);
  }

  private BoundTightening() {}

  /**
   * Narrows some columns of a box, perhaps to nothing. An end is skipped once a solution has come
   * within a share of the range of it.
   */
  public static void narrow(Box box, int[] columns, ConvexSet set, double nearShare) {
    boolean[] reached = new boolean[2 * columns.length];
    noteReached(box, columns, set, nearShare, reached);
    for (int end = 0; end < reached.length && !box.isEmpty(); end++) {

      if (!reached[end]) {
        int column = columns[end % columns.length];
        int sign = end < columns.length ? 1 : -1;
        double least = set.least(column, sign);
        box.narrow(column, Interval.of(least, Double.POSITIVE_INFINITY).times(sign));
        noteReached(box, columns, set, nearShare, reached);
      }
    }
  }

  private static void noteReached(
      Box box, int[] columns, ConvexSet set, double nearShare, boolean[] reached) {
    for (int c = 0; c < columns.length; c++) {
      int j = columns[c];
      double value = set.valueOf(j);
      double near = Double.isFinite(box.width(j)) ? nearShare * box.width(j) : 0;
      reached[c] |= value <= box.lower(j) + near;
      reached[c + columns.length] |= value >= box.upper(j) - near;
    }
  }
}
