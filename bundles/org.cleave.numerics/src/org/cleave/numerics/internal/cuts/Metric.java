package org.cleave.numerics.internal.cuts;

import java.util.Arrays;
import java.util.BitSet;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;

/**
 * A positive definite estimate H of a Hessian, by Powell's damped BFGS update. It outlives a solve,
 * because the next objective is much like the last, and is then rescaled by the first step.
 * Variables that are known to be linear get a slight diagonal and take no part in the update.
 */
final class Metric {
  /** The diagonal of a linear variable, relative to one that would limit its step to its range. */
  private static final double SLIGHT = 1e-4;

  private static final double DAMPING = 0.2;
  private static final double LEAST_RESCALING = 1e-3;

  private final double[] units;
  private final int[] curved;
  private final double[][] hessian;
  private final double[] linearDiagonal;
  private boolean learned;
  private boolean rescaled;

  Metric(double[] units, BitSet nonlinear) {
    this.units = units;
    curved = new int[nonlinear.cardinality()];
    for (int a = 0, j = -1; a < curved.length; a++) {
      j = nonlinear.nextSetBit(j + 1);
      curved[a] = j;
    }
    hessian = new double[curved.length][curved.length];
    linearDiagonal = new double[units.length];
  }

  void forget() {
    learned = false;
  }

  /** Prepares for an objective that has this slope at the start. */
  void begin(double[] slope) {
    double rise = 0;
    for (int j = 0; j < units.length; j++) {
      rise = Math.max(rise, Math.abs(slope[j]) * units[j]);
    }
    rise = rise > 0 ? rise : 1;
    for (int j = 0; j < units.length; j++) {
      linearDiagonal[j] = SLIGHT * rise / units[j] / units[j];
    }
    for (int a = 0; a < curved.length; a++) {
      if (!learned) {
        Arrays.fill(hessian[a], 0);
        hessian[a][a] = rise / units[curved[a]] / units[curved[a]];
      }
    }
    learned = true;
    rescaled = false;
  }

  void update(double[] from, double[] to, double[] fromSlope, double[] toSlope) {
    double[] move = new double[curved.length];
    double[] change = new double[curved.length];
    for (int a = 0; a < curved.length; a++) {
      move[a] = to[curved[a]] - from[curved[a]];
      change[a] = toSlope[curved[a]] - fromSlope[curved[a]];
    }
    double[] expected = new double[curved.length];
    for (int a = 0; a < curved.length; a++) {
      Vectors.add(expected, move[a], hessian[a], hessian[a].length);
    }
    double predicted = Vectors.dot(move, expected, move.length);
    double seen = Vectors.dot(move, change, move.length);
    if (!(predicted > 0)) {
      return;
    }
    double scale = rescaled || seen <= 0 ? 1 : Math.max(LEAST_RESCALING, seen / predicted);
    rescaled = true;
    if (seen < DAMPING * scale * predicted) {
      double share = (1 - DAMPING) * scale * predicted / (scale * predicted - seen);
      for (int a = 0; a < curved.length; a++) {
        change[a] = share * change[a] + (1 - share) * scale * expected[a];
      }
      seen = DAMPING * scale * predicted;
    }
    for (int a = 0; a < curved.length; a++) {
      double[] row = hessian[a];
      double removed = expected[a] / predicted;
      double added = change[a] / seen;
      for (int b = 0; b < row.length; b++) {
        row[b] = scale * (row[b] - removed * expected[b]) + added * change[b];
      }
    }
  }

  /** Returns the matrix by its lines, or none if an entry has overflowed. */
  Row[] lines() {
    Row[] lines = new Row[units.length];
    for (int j = 0, a = 0; j < lines.length; j++) {
      boolean isCurved = a < curved.length && curved[a] == j;
      double[] entries = isCurved ? hessian[a++].clone() : new double[] {linearDiagonal[j]};
      if (!Double.isFinite(Vectors.dot(entries, entries, entries.length))) {
        return new Row[0];
      }
      lines[j] = new Row(isCurved ? curved : new int[] {j}, entries, 0, 0);
    }
    return lines;
  }
}
