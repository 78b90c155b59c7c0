package org.cleave.dc.internal.vertex;

import org.cleave.dc.internal.DcTolerances;

/**
 * A box on the axes while it is being bounded. Vertex v is at the upper end of axis k if bit k of v
 * is set. The cell gathers a proved bound, and the smaller box that can still beat the cutoff.
 */
public final class Cell {
  public final double[] lower;
  public final double[] upper;
  final double[] keptLower;
  final double[] keptUpper;
  public final double cutoff;
  private final double[] folded;
  private double bound;

  Cell(double[] lower, double[] upper, double bound, double cutoff) {
    this.lower = lower;
    this.upper = upper;
    this.bound = bound;
    this.cutoff = cutoff;
    keptLower = lower.clone();
    keptUpper = upper.clone();
    folded = new double[vertexCount() / 2];
  }

  int dimension() {
    return lower.length;
  }

  int vertexCount() {
    return 1 << lower.length;
  }

  public double width(int axis) {
    return upper[axis] - lower[axis];
  }

  public double entry(int vertex, int axis) {
    return (vertex >> axis & 1) == 0 ? lower[axis] : upper[axis];
  }

  public double[] vertex(int vertex) {
    double[] point = new double[dimension()];
    for (int k = 0; k < point.length; k++) {
      point[k] = entry(vertex, k);
    }
    return point;
  }

  public double[] centre() {
    double[] point = new double[dimension()];
    for (int k = 0; k < point.length; k++) {
      point[k] = lower[k] / 2 + upper[k] / 2;
    }
    return point;
  }

  double bound() {
    return bound;
  }

  public boolean isClosed() {
    return bound >= cutoff;
  }

  /** Writes base + slope·(v − lower) for each vertex v. */
  public void spreadPlane(double base, double[] slope, double[] values) {
    values[0] = base;
    for (int k = 0; k < dimension(); k++) {
      int half = 1 << k;
      double rise = slope[k] * width(k);
      for (int v = 0; v < half; v++) {
        values[half + v] = values[v] + rise;
      }
    }
  }

  /**
   * Takes the vertex values of a concave function that lies below the objective. Its least value
   * bounds the cell. Along an axis it lies above the line between the least values of the two
   * faces, so the part where that line passes the cutoff can go.
   *
   * @return the least value, which is NaN if any is
   */
  public double underestimate(double[] values) {
    double[] table = values;
    for (int k = dimension() - 1; k >= 0; k--) {
      int half = 1 << k;
      double atLower = Double.POSITIVE_INFINITY;
      double atUpper = Double.POSITIVE_INFINITY;
      for (int v = 0; v < half; v++) {
        atLower = Math.min(atLower, table[v]);
        atUpper = Math.min(atUpper, table[half + v]);
        folded[v] = Math.min(table[v], table[half + v]);
      }
      table = folded;
      reduce(k, atLower, atUpper);
    }
    if (table[0] > bound) {
      bound = table[0];
    }
    return table[0];
  }

  private void reduce(int axis, double atLower, double atUpper) {
    double least = Math.min(atLower, atUpper);
    double share = (cutoff - least) / Math.abs(atUpper - atLower) + DcTolerances.REDUCTION_MARGIN;
    if (!(least < cutoff && share < 1)) {
      return;
    }
    if (atLower < atUpper) {
      keptUpper[axis] = Math.min(keptUpper[axis], Math.nextUp(lower[axis] + share * width(axis)));
    } else {
      keptLower[axis] = Math.max(keptLower[axis], Math.nextDown(upper[axis] - share * width(axis)));
    }
    if (keptLower[axis] > keptUpper[axis]) {
      bound = Math.max(bound, cutoff);
    }
  }
}
