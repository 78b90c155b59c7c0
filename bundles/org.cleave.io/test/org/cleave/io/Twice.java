package org.cleave.io;

import org.cleave.model.Curvature;
import org.cleave.model.MathFunction;

/** A contributed function. */
final class Twice implements MathFunction {
  @Override
  public String name() {
    return "twice";
  }

  @Override
  public boolean accepts(int argumentCount) {
    return argumentCount == 1;
  }

  @Override
  public double value(double[] arguments) {
    return 2 * arguments[0];
  }

  @Override
  public double[] subgradient(double[] arguments) {
    return new double[] {2};
  }

  @Override
  public Curvature curvature(int argument) {
    return Curvature.AFFINE;
  }
}
