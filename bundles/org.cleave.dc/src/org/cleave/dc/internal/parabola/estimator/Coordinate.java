package org.cleave.dc.internal.parabola.estimator;

/** A variable, x = centre + radius · u. */
public final class Coordinate extends Operation {
  /** A fixed variable keeps this radius, so that u is defined. */
  private static final double LEAST_RADIUS = 1e-120;

  final int index;

  Coordinate(Column column) {
    super(column);
    index = support[0];
  }

  void setRange(double from, double to) {
    lower = from;
    upper = to;
  }

  @Override
  double evaluate() {
    return value;
  }

  @Override
  void enclose() {
    centre = lower / 2 + upper / 2;
    radius = Math.max(LEAST_RADIUS, above(reach()));
    gradient[index] = radius;
  }

  @Override
  void underestimate(QuadraticModel model) {
    model.linear[index] += weight * radius;
    model.charge(weightSize * radius);
  }

  @Override
  boolean isAffine() {
    return true;
  }

  public double scaled(double x) {
    return (x - centre) / radius;
  }

  /** Returns the point of the range that is nearest to a scaled one. */
  public double unscaled(double u) {
    return u <= -1 ? lower : u >= 1 ? upper : Math.max(lower, Math.min(upper, centre + radius * u));
  }
}
