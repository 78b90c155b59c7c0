package org.cleave.ui.tests;

import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;

/** A contributed function: x³, which is convex on its domain x ≥ 0. */
final class Cube implements MathFunction {
  @Override
  public String name() {
    return "cube";
  }

  @Override
  public boolean accepts(int argumentCount) {
    return argumentCount == 1;
  }

  @Override
  public double value(double[] arguments) {
    return Math.pow(arguments[0], 3);
  }

  @Override
  public double[] subgradient(double[] arguments) {
    return new double[] {3 * arguments[0] * arguments[0]};
  }

  @Override
  public Curvature curvature(int argument) {
    return Curvature.CONVEX;
  }

  @Override
  public Interval domain(int argument) {
    return Interval.of(0, Double.POSITIVE_INFINITY);
  }
}
