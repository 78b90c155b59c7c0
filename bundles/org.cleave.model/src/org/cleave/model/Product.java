package org.cleave.model;

import java.util.List;

/** The product of its two operands, neither of them a constant. */
public final class Product extends Expression {
  private final List<Expression> factors;

  Product(Expression left, Expression right) {
    factors = List.of(left, right);
  }

  /** Returns the first factor. */
  public Expression left() {
    return factors.get(0);
  }

  /** Returns the second factor. */
  public Expression right() {
    return factors.get(1);
  }

  @Override
  public List<Expression> operands() {
    return factors;
  }
}
