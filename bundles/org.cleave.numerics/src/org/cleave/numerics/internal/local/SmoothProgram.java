package org.cleave.numerics.internal.local;

/**
 * Minimize function 0, with function i + 1 between the sides of row i, over a box. To end a solve
 * early, throw from an evaluation.
 */
public interface SmoothProgram {
  int variableCount();

  int rowCount();

  double lower(int variable);

  double upper(int variable);

  double lowerSide(int row);

  double upperSide(int row);

  /** Moves to a point, and writes the value of each function; NaN where it is undefined. */
  void evaluate(double[] point, double[] values);

  /** Writes the gradient of one function at the last point. */
  void gradient(int function, double[] gradient);

  /** Writes the gradient of a weighted sum of the functions at the last point. */
  void gradient(double[] weights, double[] gradient);
}
