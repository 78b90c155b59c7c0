package org.cleave.dc.internal.vertex.location;

import org.cleave.dc.internal.DcTolerances;
import org.cleave.dc.internal.vertex.Cell;
import org.cleave.dc.internal.vertex.SaddleSides;
import org.cleave.numerics.internal.cuts.Oracle;

/**
 * Minimizes G plus the convex envelope of a concave function over a cell whose axes are all the
 * variables, by the method of Frank and Wolfe (1956) on the vertices' weights. At each point G's
 * tangent plane plus the concave function is a concave underestimator, so each step gives a bound
 * for two values of G and a scan of the vertices. It ignores the rows.
 */
public final class EnvelopeDescent {
  private static final int MAX_STEPS = 8;

  /** Work ends once the bound could gain only this share of what it lacks to close the cell. */
  private static final double ENOUGH = 0.2;

  private final SaddleSides sides;
  private final double[] slope;
  private final double[] unused;
  private final double[] values;

  public EnvelopeDescent(SaddleSides sides, int dimension) {
    this.sides = sides;
    slope = new double[dimension];
    unused = new double[dimension];
    values = new double[1 << dimension];
  }

  /** Bounds a cell, and returns the last point. */
  public double[] bound(Cell cell) {
    double[] concave = sides.concaveSide(cell);
    Oracle convex = sides.convexSide(cell.lower);
    double[] point = cell.centre();
    double mixture = 0;
    for (double value : concave) {
      mixture += value / concave.length;
    }
    for (int step = 0; step < MAX_STEPS; step++) {
      double value = convex.evaluate(point, slope);
      int best = linearize(cell, point, value, concave);
      double least = cell.underestimate(values);
      double gain = value + mixture - least;
      if (cell.isClosed() || !(gain > ENOUGH * (cell.cutoff - least))) {
        break;
      }
      double[] vertex = cell.vertex(best);
      double bend = convex.evaluate(vertex, unused) + concave[best] - least;
      double share = bend > gain / 2 ? gain / (2 * bend) : 1;
      for (int k = 0; k < point.length; k++) {
        point[k] += share * (vertex[k] - point[k]);
      }
      mixture += share * (concave[best] - mixture);
    }
    return point;
  }

  /** Tabulates the tangent plane plus the concave function, and returns the best vertex. */
  private int linearize(Cell cell, double[] point, double value, double[] concave) {
    double base = value;
    double size = Math.abs(value);
    for (int k = 0; k < point.length; k++) {
      base += slope[k] * (cell.lower[k] - point[k]);
      size += Math.abs(slope[k]) * cell.width(k);
    }
    cell.spreadPlane(base - DcTolerances.rounding(2 * point.length, size), slope, values);
    int best = 0;
    for (int v = 0; v < values.length; v++) {
      values[v] += concave[v];
      best = values[v] < values[best] ? v : best;
    }
    return best;
  }
}
