package org.cleave.numerics.internal.interior;

import org.cleave.numerics.internal.sparse.Triplets;

/**
 * A smooth program with sparse first and second derivatives: minimize function 0, with function i +
 * 1 between the sides of row i, over a box. To end a solve early, throw from an evaluation.
 */
public interface SparseProgram extends Limits {
  /** Sets the variables of a starting point that follow from the others, if there are any. */
  default void completeStart(double[] point) {}

  /** Returns where the first derivatives may be nonzero, by function and variable. */
  Triplets jacobianPattern();

  /** Returns where the second derivatives of any function may be nonzero. */
  Triplets hessianPattern();

  /** Moves to a point, and writes the value of each function; NaN where it is undefined. */
  void evaluate(double[] point, double[] values);

  /** Writes the first derivatives at the last point, in the order of their pattern. */
  void jacobian(double[] entries);

  /** Writes the second derivatives of a weighted sum of the functions, after {@link #jacobian}. */
  void hessian(double[] weights, double[] entries);
}
