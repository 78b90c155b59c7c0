package org.cleave.quadratic.internal.sdp;

import org.cleave.numerics.internal.dense.Tridiagonal;

/**
 * Estimates the bound that a splitting's multipliers give, and finds the diagonal that proves it.
 *
 * <p>The Lagrangian need not be convex yet. Its minimum over the ball around the cube is a trust
 * region problem: choose the shift δ of the diagonal that gives the best minimum, less δ for each
 * coordinate. In tridiagonal form that minimum is the last pivot, so each δ costs O(n).
 */
final class DualBound {
  private static final int BISECTIONS = 56;

  private final Splitting splitting;
  private final Tridiagonal tridiagonal;
  private final double[] lagrangian;
  private final double[][] restricted;
  private double lastPivot;
  private double shift;
  private double minimum;

  DualBound(Splitting splitting) {
    this.splitting = splitting;
    int dimension = splitting.face.dimension();
    tridiagonal = new Tridiagonal(dimension);
    lagrangian = new double[Packed.length(splitting.problem.order())];
    restricted = new double[dimension][dimension];
  }

  /** Returns the bound but for rounding. */
  double estimate() {
    splitting.lagrangian(lagrangian);
    splitting.face.restrictForm(lagrangian, restricted);
    tridiagonal.reduce(restricted, splitting.work);
    int order = splitting.problem.order();
    double squaredWeight = splitting.face.lastWeight() * splitting.face.lastWeight();
    double extra = Face.STRETCH * Face.STRETCH - 1;
    shift = bestShift((order + extra) / squaredWeight);
    lastPivotSlope(shift);
    minimum = squaredWeight * lastPivot - shift * extra;
    double total =
        minimum - shift * order - 2 * splitting.triangles.totalWeight() - splitting.rows.sides();
    for (double weight : splitting.diagonalWeights) {
      total -= weight;
    }
    return splitting.problem.centerValue() + splitting.penalty * total;
  }

  /** Returns how far the last estimate lies below the Lagrangian's value at the iterate. */
  double shortfall() {
    int order = splitting.problem.order();
    double value = Packed.inner(lagrangian, splitting.cone, order);
    return splitting.penalty * (value - minimum + shift * order);
  }

  /** Returns the diagonal weights that make the last estimate's Lagrangian semidefinite. */
  double[] diagonalWeights() {
    double[] weights = splitting.diagonalWeights.clone();
    for (int i = 0; i < weights.length; i++) {
      weights[i] += shift;
    }
    weights[weights.length - 1] -= minimum;
    return weights;
  }

  private double bestShift(double price) {
    double high = 2 * tridiagonal.radius() + Double.MIN_NORMAL;
    double low = -high;
    for (int i = 0; i < splitting.diagonalWeights.length; i++) {
      if (!splitting.problem.isBinary(i)) {
        low = Math.max(low, -splitting.diagonalWeights[i]);
      }
    }
    for (int round = 0; round < BISECTIONS; round++) {
      double middle = (low + high) / 2;
      if (lastPivotSlope(middle) > price) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /**
   * Sets the last pivot, and returns its derivative by the shift: +∞ if another is not positive.
   */
  private double lastPivotSlope(double delta) {
    lastPivot = tridiagonal.diagonal(0) + delta;
    double slope = 1;
    for (int i = 1; i < restricted.length; i++) {
      if (!(lastPivot > 0)) {
        lastPivot = Double.NEGATIVE_INFINITY;
        return Double.POSITIVE_INFINITY;
      }
      double ratio = tridiagonal.beside(i) / lastPivot;
      slope = 1 + ratio * ratio * slope;
      lastPivot = tridiagonal.diagonal(i) + delta - ratio * tridiagonal.beside(i);
    }
    return slope;
  }
}
