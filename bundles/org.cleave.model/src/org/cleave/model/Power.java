package org.cleave.model;

import java.util.List;

/**
 * A base raised to an exponent. It is undefined for a negative base unless the exponent is a
 * constant whole number, and for a zero base with a negative exponent.
 */
public final class Power extends Expression {
  private final List<Expression> operands;

  Power(Expression base, Expression exponent) {
    operands = List.of(base, exponent);
  }

  /** Returns the base. */
  public Expression base() {
    return operands.get(0);
  }

  /** Returns the exponent. */
  public Expression exponent() {
    return operands.get(1);
  }

  @Override
  public List<Expression> operands() {
    return operands;
  }
}
