package org.cleave.numerics.internal.lp;

import java.util.Arrays;

/**
 * The scaling of a linear program, as a natural unit for each column and row. Scaling matters only
 * to tolerances and to the choice of pivots, so the matrix itself stays as it is and units can
 * change between solves for free.
 */
public final class Units {
  private static final int GEOMETRIC_PASSES = 4;

  private static final double LEAST_SHARE_OF_WIDTH = 1e-6;

  /**
   * An entry counts as at least this share of the largest in its row, or one stray would spoil many
   * units.
   */
  private static final double LEAST_ENTRY = 1e-9;

  private Units() {}

  /** Finds column units by geometric means, which bring the entries near one. */
  public static void equilibrate(LinearProgram program, double[] unit) {
    int n = program.columnCount();
    Arrays.fill(unit, 0, n, 1);
    double[] least = new double[n];
    double[] most = new double[n];
    for (int pass = 0; pass < GEOMETRIC_PASSES; pass++) {
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      Arrays.fill(most, 0);
      for (int i = 0; i < program.rowCount(); i++) {
        Row row = program.row(i);
        if (row.isFree()) {
          continue;
        }
        double mean = geometricMean(row, unit);
        double floor = LEAST_ENTRY * ofRow(row, unit);
        for (int k = 0; k < row.size(); k++) {
          double entry = Math.max(Math.abs(row.values[k]), floor / unit[row.columns[k]]) / mean;
          if (row.values[k] != 0) {
            least[row.columns[k]] = Math.min(least[row.columns[k]], entry);
            most[row.columns[k]] = Math.max(most[row.columns[k]], entry);
          }
        }
      }
      for (int j = 0; j < n; j++) {
        unit[j] = most[j] > 0 ? 1 / (Math.sqrt(least[j]) * Math.sqrt(most[j])) : 1;
      }
    }
  }

  /** Keeps the unit of a column with two bounds at most its width, and not too far below it. */
  public static void fitToBounds(LinearProgram program, double[] unit) {

    for (int j = 0; j < program.columnCount(); j++) {
      double width = program.upper[j] - program.lower[j];
      if (width > LEAST_SHARE_OF_WIDTH * Math.abs(program.upper[j])
          && width < Double.POSITIVE_INFINITY) {
        unit[j] = Math.max(Math.min(unit[j], width), LEAST_SHARE_OF_WIDTH * width);
      }
    }
  }

  /** Returns how far a row moves, at most, when one column moves by its unit. */
  public static double ofRow(Row row, double[] unit) {
    double most = Double.MIN_NORMAL;
    for (int k = 0; k < row.size(); k++) {
      double entry = Math.abs(row.values[k]) * unit[row.columns[k]];
      most = entry > most ? entry : most;
    }
    return most > Double.MIN_NORMAL ? most : 1;
  }

  private static double geometricMean(Row row, double[] unit) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < row.size(); k++) {
      double entry = Math.abs(row.values[k]) * unit[row.columns[k]];
      least = entry > 0 ? Math.min(least, entry) : least;
    }
    double most = ofRow(row, unit);
    return Math.sqrt(Math.max(least, LEAST_ENTRY * most)) * Math.sqrt(most);
  }
}
