package org.cleave.numerics.internal.qp;

import org.cleave.numerics.internal.lp.Row;

/** The convex constraint a·x + ½ xᵀHx ≤ upper, where the row holds a and the upper side. */
public record QuadraticRow(Row linear, Hessian hessian) {
  /** Returns how far a point lies beyond the side. */
  public double excessAt(double[] x) {
    return linear.dot(x) + hessian.valueAt(x) - linear.upper();
  }
}
