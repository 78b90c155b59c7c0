package org.cleave.dc.internal.vertex;

/**
 * Where a relaxation has its minimum, which guides the search and proves nothing. The point may be
 * infeasible. The prices are the start for the cell's parts.
 */
final class Relaxed {
  private final double[] point;
  private final double[] prices;

  Relaxed(double[] point, double[] prices) {
    this.point = point;
    this.prices = prices;
  }

  double[] point() {
    return point;
  }

  double[] prices() {
    return prices;
  }
}
