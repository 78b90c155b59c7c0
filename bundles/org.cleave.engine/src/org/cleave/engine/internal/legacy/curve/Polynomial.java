package org.cleave.engine.internal.legacy.curve;

import java.util.Arrays;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.UnaryFunction;

/** A polynomial in Horner's form, whose enclosures stay useful on infinite intervals. */
public final class Polynomial extends UnaryFunction {
  private final double[] coefficients;

  /** Takes the coefficients of x⁰, x¹, and so on. */
  public Polynomial(double[] coefficients) {
    this.coefficients = coefficients.clone();
  }

  @Override
  public String name() {
    return "polynomial" + Arrays.toString(coefficients);
  }

  @Override
  public double value(double x) {
    double sum = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum = sum * x + coefficients[k];
    }
    return sum;
  }

  @Override
  public double derivative(double x) {
    double sum = 0;
    for (int k = coefficients.length - 1; k >= 1; k--) {
      sum = sum * x + k * coefficients[k];
    }
    return sum;
  }

  @Override
  public Interval range(Interval x) {
    return enclose(x, 0);
  }

  @Override
  public Interval slope(Interval x) {
    return enclose(x, 1);
  }

  @Override
  public Interval bend(Interval x) {
    return enclose(x, 2);
  }

  private Interval enclose(Interval x, int order) {
    Interval sum = Interval.of(0);
    for (int k = coefficients.length - 1; k >= order; k--) {
      double factor = order == 0 ? 1 : order == 1 ? k : k * (k - 1.0);
      sum = sum.times(x).plus(Interval.of(coefficients[k]).times(factor));
    }
    return sum;
  }

  public int degree() {
    return coefficients.length - 1;
  }

  public double coefficient(int power) {
    return coefficients[power];
  }
}
