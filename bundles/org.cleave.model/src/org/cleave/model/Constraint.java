package org.cleave.model;

import java.util.Objects;

/** The condition lower ≤ body ≤ upper. Make one with {@link Expression#atMost} and its like. */
public final class Constraint {
  private final String name;
  private final double lower;
  private final Expression body;
  private final double upper;

  Constraint(String name, double lower, Expression body, double upper) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new IllegalArgumentException(
          "a side of the constraint on " + body + " is not a number");
    }
    this.name = Objects.requireNonNull(name);
    this.lower = lower;
    this.body = body;
    this.upper = upper;
  }

  /** Returns the same condition under a name for messages and files. */
  public Constraint named(String newName) {
    return new Constraint(newName, lower, body, upper);
  }

  /** Returns the name. It is empty until one is given, or until a problem numbers it. */
  public String name() {
    return name;
  }

  /** Returns the least value of the body, or −∞. */
  public double lower() {
    return lower;
  }

  /** Returns the expression that is limited. */
  public Expression body() {
    return body;
  }

  /** Returns the greatest value of the body, or +∞. */
  public double upper() {
    return upper;
  }

  @Override
  public String toString() {
    if (lower == upper) {
      return body + " = " + ExpressionText.number(upper);
    }
    if (upper == Double.POSITIVE_INFINITY) {
      return body + " >= " + ExpressionText.number(lower);
    }
    String left = lower == Double.NEGATIVE_INFINITY ? "" : ExpressionText.number(lower) + " <= ";
    return left + body + " <= " + ExpressionText.number(upper);
  }
}
