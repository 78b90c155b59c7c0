package org.cleave.reform.internal.term;

/** w = log(constant + Σ exp(scale · z + shift)), with no negative constant. */
public final class LogSumExpShape extends ConvexShape {
  private final double constant;
  private final double[] scales;
  private final double[] shifts;

  public LogSumExpShape(
      int column, int[] arguments, double[] scales, double[] shifts, double constant) {
    super(1, column, arguments);
    this.constant = constant;
    this.scales = scales;
    this.shifts = shifts;
  }

  @Override
  double evaluate(double[] at, double[] gradient) {
    double top = Math.log(constant);
    for (int i = 0; i < at.length; i++) {
      top = Math.max(top, scales[i] * at[i] + shifts[i]);
    }
    double sum = Math.exp(Math.log(constant) - top);
    for (int i = 0; i < at.length; i++) {
      gradient[i] = Math.exp(scales[i] * at[i] + shifts[i] - top);
      sum += gradient[i];
    }
    for (int i = 0; i < at.length; i++) {
      gradient[i] *= scales[i] / sum;
    }
    return top + Math.log(sum);
  }
}
