package org.cleave.numerics.internal.local;

/** The second derivatives of a {@link Penalty} at one point, and the steps that they give. */
interface NewtonModel {
  /** The relative length of the steps over which gradients are differenced. */
  double DIFFERENCE = 1e-7;

  /** Measures the curvature at the iterate, at which the program was last evaluated. */
  void build(Iterate at);

  /**
   * Writes a descent step that is zero in the held variables, or returns false if it finds none.
   */
  boolean solve(Iterate at, double[] step);
}
