package org.cleave.numerics.internal.local;

import java.util.Optional;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.interior.Limits;
import org.cleave.numerics.internal.interior.SparseProgram;

/**
 * Minimize function 0, with function i + 1 between the sides of row i, over a box. To end a solve
 * early, throw from an evaluation.
 */
public interface SmoothProgram extends Limits {
  /** Moves to a point, and writes the value of each function; NaN where it is undefined. */
  void evaluate(double[] point, double[] values);

  /** Writes the gradient of one function at the last point. */
  void gradient(int function, double[] gradient);

  /** Writes the gradient of a weighted sum of the functions at the last point. */
  void gradient(double[] weights, double[] gradient);

  /**
   * Returns the same program with sparse second derivatives, if it has them. That may have more
   * variables and rows, after these.
   */
  default Optional<SparseProgram> withSecondDerivatives() {
    return Optional.empty();
  }

  /** Returns the count of the solver's own work, which may throw to end the solve too. */
  default Work work() {
    return () -> {};
  }
}
