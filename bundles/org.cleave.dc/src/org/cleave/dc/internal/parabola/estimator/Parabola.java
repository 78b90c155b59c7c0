package org.cleave.dc.internal.parabola.estimator;

/**
 * The function height + slope·(t − centre) + curvature·(t − centre)², as a minorant of a curve.
 *
 * @param gap how far it lies under the curve on average, which guides the search and proves nothing
 */
record Parabola(double centre, double height, double slope, double curvature, double gap) {
  static final Parabola NONE = level(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Parabola level(double height, double gap) {
    return new Parabola(0, height, 0, 0, gap);
  }

  double at(double t) {
    double z = t - centre;
    return height + (slope + curvature * z) * z;
  }

  double slopeAt(double t) {
    return slope + 2 * curvature * (t - centre);
  }

  /** Bounds the sizes of its terms within a distance of a point, for the rounding allowance. */
  double sizeAround(double t, double distance) {
    if (slope == 0 && curvature == 0) {
      return Math.abs(height);
    }
    double reach = Math.abs(t - centre) + distance;
    return Math.abs(height) + (Math.abs(slope) + Math.abs(curvature) * reach) * reach;
  }
}
