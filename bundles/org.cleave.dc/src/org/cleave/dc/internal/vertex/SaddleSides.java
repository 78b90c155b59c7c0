package org.cleave.dc.internal.vertex;

import org.cleave.dc.internal.form.SaddleFunction;
import org.cleave.dc.internal.form.StandardForm;
import org.cleave.numerics.internal.cuts.Oracle;

/**
 * A function convex side(z, v) + concave side(v) whose envelope on a cell is below the objective.
 */
public interface SaddleSides {
  /** Moves to a cell, and returns the concave side at each of its vertices, rounded down. */
  double[] concaveSide(Cell cell);

  /** Returns the convex side on the last cell, at one of its vertices. */
  Oracle convexSide(double[] vertex);

  /** Returns whether the convex side is the same at every vertex. */
  boolean isSeparated();

  /** Returns the sides of a split by rule. */
  static SaddleSides of(StandardForm form) {
    SaddleFunction function = form.newFunction();
    return new SaddleSides() {
      @Override
      public double[] concaveSide(Cell cell) {
        double[] values = new double[cell.vertexCount()];
        for (int v = 0; v < values.length; v++) {
          values[v] = function.concaveSide(cell.vertex(v));
        }
        return values;
      }

      @Override
      public Oracle convexSide(double[] vertex) {
        return function.convexSide(vertex);
      }

      @Override
      public boolean isSeparated() {
        return form.split().isSeparated();
      }
    };
  }
}
