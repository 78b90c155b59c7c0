package org.cleave.model;

import java.util.List;

/** A finite number. */
public final class Constant extends Expression {
  private final double value;

  private Constant(double value) {
    this.value = value;
  }

  /**
   * Returns a number as an expression.
   *
   * @throws IllegalArgumentException if it is infinite or NaN
   */
  public static Constant of(double value) {
    return new Constant(requireFinite(value) + 0.0);
  }

  /** Returns the number. */
  public double value() {
    return value;
  }

  @Override
  public List<Expression> operands() {
    return List.of();
  }

  static double requireFinite(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a number in an expression must be finite, not " + value);
    }
    return value;
  }
}
