package org.cleave.dc.internal.vertex;

import java.util.Arrays;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.numerics.internal.cuts.ConvexProgram;
import org.cleave.numerics.internal.cuts.Minimum;
import org.cleave.numerics.internal.cuts.Oracle;
import org.jspecify.annotations.Nullable;

/**
 * The tilted bound, which needs only values and subgradients: at each vertex v, the minimum of F(z,
 * v) + q·(u − v) over the z in S whose entries u lie in the cell. The paper's R(B) is q = 0. With q
 * near the slope of F in y, the error is of second order in the cell's size. It costs a convex
 * program for each vertex, or one in all if F is separated.
 */
final class TiltPricing implements Pricing {
  private final SaddleSides sides;
  private final ConvexProgram program;
  private final int[] axes;
  private final double[][] points;
  private final double[] costs;
  private double[] concave = {};
  private double[][] vertices = {};

  TiltPricing(SaddleSides sides, ConvexProgram program, int[] axes, double[] start) {
    this.sides = sides;
    this.program = program;
    this.axes = axes;
    points = new double[1 << axes.length][];
    Arrays.fill(points, start);
    costs = new double[points.length];
  }

  @Override
  public int size() {
    return axes.length;
  }

  @Override
  public boolean isInequality(int residual) {
    return false;
  }

  @Override
  public double[] prepare(Cell cell) {
    concave = sides.concaveSide(cell);
    vertices = new double[points.length][];
    for (int v = 0; v < vertices.length; v++) {
      vertices[v] = cell.vertex(v);
    }
    double[] ranges = new double[axes.length];
    for (int k = 0; k < axes.length; k++) {
      program.setBounds(axes[k], cell.lower[k], cell.upper[k]);
      ranges[k] = cell.width(k);
    }
    return ranges;
  }

  @Override
  public void price(double[] tilt, double accuracy, double[] bounds) {
    Minimum minimum = minimize(0, tilt, accuracy);
    for (int v = 0; v < bounds.length; v++) {
      if (minimum.bound() == Double.POSITIVE_INFINITY) {
        Arrays.fill(bounds, Double.POSITIVE_INFINITY);
        return;
      } else if (v > 0 && !sides.isSeparated()) {
        minimum = minimize(v, tilt, accuracy);
      }
      double rise = 0;
      double size = Math.abs(minimum.bound()) + Math.abs(concave[v]);
      for (int k = 0; k < axes.length; k++) {
        double term = tilt[k] * (vertices[v][k] - vertices[0][k]);
        rise += term;
        size += Math.abs(term);
      }
      bounds[v] = minimum.bound() + concave[v] - rise - DcTolerances.rounding(axes.length, size);
      points[v] = minimum.point();
      costs[v] = minimum.value() - tilted(tilt, points[v]) + concave[v];
    }
  }

  @Override
  public @Nullable Column column(int vertex) {
    double[] residuals = new double[axes.length];
    for (int k = 0; k < axes.length; k++) {
      residuals[k] = points[vertex][axes[k]] - vertices[vertex][k];
    }
    return Double.isFinite(costs[vertex])
        ? new Column(costs[vertex], residuals, points[vertex])
        : null;
  }

  private Minimum minimize(int vertex, double[] tilt, double accuracy) {
    Oracle convex = sides.convexSide(vertices[vertex]);
    Oracle objective =
        (z, slope) -> {
          double value = convex.evaluate(z, slope);
          for (int k = 0; k < axes.length; k++) {
            slope[axes[k]] += tilt[k];
          }
          return value + tilted(tilt, z);
        };
    return program.minimize(objective, points[vertex], Double.POSITIVE_INFINITY, accuracy);
  }

  /** Returns q·u, measured from the cell's lower corner so that it stays small. */
  private double tilted(double[] tilt, double[] z) {
    double value = 0;
    for (int k = 0; k < axes.length; k++) {
      value += tilt[k] * (z[axes[k]] - vertices[0][k]);
    }
    return value;
  }
}
