package org.cleave.cluster.internal;

import org.cleave.model.Curvature;
import org.cleave.model.MathFunction;

/** A contributed function that no worker has. */
final class Square implements MathFunction {
  @Override
  public String name() {
    return "square";
  }

  @Override
  public boolean accepts(int argumentCount) {
    return argumentCount == 1;
  }

  @Override
  public double value(double[] x) {
    return x[0] * x[0];
  }

  @Override
  public double[] subgradient(double[] x) {
    return new double[] {2 * x[0]};
  }

  @Override
  public Curvature curvature(int argument) {
    return Curvature.CONVEX;
  }
}
