package org.cleave.numerics.internal.cuts;

import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.Row;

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

  /** How far the plane was lowered to allow for rounding. No cut can remove a smaller excess. */
  private final double allowance;

  private Tangent(double value, double[] slope, double[] touch, double valueThere) {
    this.value = value;
    this.slope = slope;
    double exact = valueThere;
    double size = Math.abs(valueThere);
    for (int j = 0; j < touch.length; j++) {
      exact -= slope[j] * touch[j];
      size += Math.abs(slope[j] * touch[j]);
    }
    allowance = (touch.length + 8) * Rounding.EPSILON * size;
    offset = exact - allowance;
  }

  /** Takes the plane at a nearby point if this one has none, as at the tip of a norm. */
  static Tangent of(Oracle function, double[] point, Bounds box) {
    double[] slope = new double[point.length];
    double value = function.evaluate(point, slope);
    Tangent tangent = new Tangent(value, slope, point, value);
    for (int i = 0; i < NUDGES.length && !tangent.hasPlane(); i++) {
      double[] near = new double[point.length];
      for (int j = 0; j < near.length; j++) {
        double share = 0.25 + 0.5 * ((j + 1) * GOLDEN % 1);
        double inner = box.lower[j] + share * (box.upper[j] - box.lower[j]);
        near[j] = point[j] + NUDGES[i] * (inner - point[j]);
      }
      tangent = new Tangent(value, slope, near, function.evaluate(near, slope));
    }
    return tangent;
  }

  boolean hasPlane() {
    return Double.isFinite(offset);
  }

  /** Returns whether the point satisfies function ≤ 0, as nearly as planes can make it. */
  boolean isSatisfied() {
    double steepest = 0;
    for (double entry : slope) {
      steepest = Math.max(steepest, Math.abs(entry));
    }
    return value <= 0
        || (hasPlane() && value <= 2 * allowance)
        || value <= Tolerances.NONLINEAR_ROW * Math.min(1, steepest);
  }

  /** Returns a linear row that function ≤ 0 implies. */
  Row asRow() {
    return Row.dense(slope, Double.NEGATIVE_INFINITY, -offset);
  }
}
