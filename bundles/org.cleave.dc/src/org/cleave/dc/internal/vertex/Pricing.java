package org.cleave.dc.internal.vertex;

import org.jspecify.annotations.Nullable;

/**
 * A Lagrangian relaxation on a cell: min F(z, y) + prices · residuals(z, y), where the residuals
 * vanish, or are not positive, at the points of the problem. They are affine, so the minimum over z
 * is concave in y, and lies below the objective.
 */
interface Pricing {
  /** A point z and a vertex, with the value of F and the residuals there. */
  final class Column {
    private final double cost;
    private final double[] residuals;
    private final double[] point;

    Column(double cost, double[] residuals, double[] point) {
      this.cost = cost;
      this.residuals = residuals;
      this.point = point;
    }

    double cost() {
      return cost;
    }

    double[] residuals() {
      return residuals;
    }

    double[] point() {
      return point;
    }
  }

  /** Returns the number of prices. */
  int size();

  /** Returns whether a residual is an inequality, whose price must not be negative. */
  boolean isInequality(int residual);

  /** Moves to a cell, and returns how widely each residual ranges on it. */
  double[] prepare(Cell cell);

  /** Writes a proved bound of the minimum over z for each vertex, to about this accuracy. */
  void price(double[] prices, double accuracy, double[] bounds);

  /** Returns where the last prices gave a vertex its minimum, if that was found. */
  @Nullable Column column(int vertex);
}
