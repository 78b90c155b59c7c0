package org.cleave.reform.internal.fit;

import org.cleave.model.internal.function.UnaryFunction;
import org.jspecify.annotations.Nullable;

/**
 * One operation on earlier steps: a function of one, a product of two, or else a weighted sum. The
 * first steps stand for the nonlinear parameters themselves.
 */
final class Step {
  final int[] operands;
  final double[] weights;
  final double constant;
  final @Nullable UnaryFunction function;

  /** A bit for each nonlinear parameter that the step depends on. */
  final int parameters;

  Step(
      int[] operands,
      double[] weights,
      double constant,
      @Nullable UnaryFunction function,
      int parameters) {
    this.operands = operands;
    this.weights = weights;
    this.constant = constant;
    this.function = function;
    this.parameters = parameters;
  }

  boolean isSum() {
    return weights.length == operands.length;
  }
}
