package org.cleave.reform.internal.term;

/** w = √(constant + Σ weight · (z + shift)²), with no negative weight or constant. */
public final class NormShape extends ConvexShape {
  /** Below this the squares may have underflowed, and the tangent is the level one at the apex. */
  private static final double APEX = 1e-100;

  private final double constant;
  private final double[] weights;
  private final double[] shifts;

  public NormShape(
      int column, int[] arguments, double[] weights, double[] shifts, double constant) {
    super(1, column, arguments);
    this.constant = constant;
    this.weights = weights;
    this.shifts = shifts;
  }

  /** Returns whether it has a corner, where all the squares vanish. */
  public boolean hasApex() {
    return constant == 0;
  }

  @Override
  double evaluate(double[] at, double[] gradient) {
    double squares = constant;
    for (int i = 0; i < at.length; i++) {
      squares += weights[i] * (at[i] + shifts[i]) * (at[i] + shifts[i]);
    }
    double norm = Math.sqrt(squares);
    for (int i = 0; norm > APEX && i < at.length; i++) {
      gradient[i] = weights[i] * (at[i] + shifts[i]) / norm;
    }
    return norm > APEX ? norm : 0;
  }
}
