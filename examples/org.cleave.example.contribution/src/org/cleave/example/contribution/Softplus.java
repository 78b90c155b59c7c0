package org.cleave.example.contribution;

import java.util.List;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;

/** softplus(x) = log(1 + exp(x)), a smooth max(x, 0). */
public final class Softplus implements MathFunction {
  /** Just above log 2, the most by which it exceeds max(x, 0). */
  private static final double LARGEST_EXCESS = 0.7;

  @Override
  public String name() {
    return "softplus";
  }

  @Override
  public boolean accepts(int argumentCount) {
    return argumentCount == 1;
  }

  @Override
  public double value(double[] arguments) {
    double x = arguments[0];
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  @Override
  public double[] subgradient(double[] arguments) {
    return new double[] {1 / (1 + Math.exp(-arguments[0]))};
  }

  @Override
  public Curvature curvature(int argument) {
    return Curvature.CONVEX;
  }

  @Override
  public Interval range(List<Interval> box) {
    Interval x = box.get(0);
    return Interval.of(Math.max(x.lower(), 0), Math.max(x.upper(), 0))
        .plus(Interval.of(0, LARGEST_EXCESS));
  }

  /** It rises, so the solver can prove it convex also in a convex argument. */
  @Override
  public Interval slopeRange(int argument, List<Interval> box) {
    return Interval.of(0, 1);
  }
}
