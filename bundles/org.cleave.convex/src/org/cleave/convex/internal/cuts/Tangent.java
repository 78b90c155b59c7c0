package org.cleave.convex.internal.cuts;

import org.cleave.convex.internal.lp.Row;

/** A function's value at a point, and a plane offset + slope·z below it if it is convex. */
final class Tangent {
  /** The shares of the way into the box at which a missing slope is sought, in turn. */
  private static final double[] NUDGES = {1e-12, 1e-9, 1e-6, 1e-3, 0.5};

  /** Gives each variable its own inner point, which is then unlikely to lie on a kink too. */
  private static final double GOLDEN = 0.6180339887498949;

  /** The value at the point that was asked for, or NaN. */
  final double value;

  final double[] slope;
  final double offset;

  private Tangent(double value, double[] slope, double offset) {
    this.value = value;
    this.slope = slope;
    this.offset = offset;
  }

  /** Takes the plane at a nearby point if this one has none, as at the tip of a norm. */
  static Tangent of(Oracle function, double[] point, Box box) {
    double[] slope = new double[point.length];
    double value = function.evaluate(point, slope);
    double offset = offset(value, slope, point);
    for (int i = 0; i < NUDGES.length && !Double.isFinite(offset); i++) {
      double[] near = new double[point.length];
      for (int j = 0; j < near.length; j++) {
        double share = 0.25 + 0.5 * ((j + 1) * GOLDEN % 1);
        double inner = box.lower[j] + share * (box.upper[j] - box.lower[j]);
        near[j] = point[j] + NUDGES[i] * (inner - point[j]);
      }
      offset = offset(function.evaluate(near, slope), slope, near);
    }
    return new Tangent(value, slope, offset);
  }

  boolean hasPlane() {
    return Double.isFinite(offset);
  }

  /** Returns whether the point satisfies function ≤ 0. */
  boolean isSatisfied() {
    double steepest = 0;
    for (double entry : slope) {
      steepest = Math.max(steepest, Math.abs(entry));
    }
    return value <= 0 || value <= Tolerances.NONLINEAR * Math.min(1, steepest);
  }

  /** Returns a linear row that function ≤ 0 implies. */
  Row asRow() {
    return Row.dense(slope, Double.NEGATIVE_INFINITY, -offset);
  }

  private static double offset(double value, double[] slope, double[] point) {
    double offset = value;
    double size = Math.abs(value);
    for (int j = 0; j < point.length; j++) {
      offset -= slope[j] * point[j];
      size += Math.abs(slope[j] * point[j]);
    }
    return offset - (point.length + 8) * Tolerances.EPSILON * size;
  }
}
