package org.cleave.model;

import java.util.List;

/** One operand over another that is no constant. It is undefined where the denominator is zero. */
public final class Quotient extends Expression {
  private final List<Expression> operands;

  Quotient(Expression numerator, Expression denominator) {
    operands = List.of(numerator, denominator);
  }

  /** Returns the expression above the line. */
  public Expression numerator() {
    return operands.get(0);
  }

  /** Returns the expression below the line. */
  public Expression denominator() {
    return operands.get(1);
  }

  @Override
  public List<Expression> operands() {
    return operands;
  }
}
