package org.cleave.report.internal.run;

/** An axis as the affine function first · p + second · q + offset of two variables p and q. */
public record AxisForm(double first, double second, double offset) {
  /** Returns the place on the axis. */
  public double at(double p, double q) {
    return first * p + second * q + offset;
  }
}
