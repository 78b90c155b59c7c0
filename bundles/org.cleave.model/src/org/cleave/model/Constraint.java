package org.cleave.model;

import java.util.List;
import java.util.Objects;
import org.cleave.model.internal.logic.Logic;

/**
 * The condition lower ≤ body ≤ upper. Make one with {@link Expression#atMost} and its like.
 *
 * <p>Constraints combine by logic, as in {@code x.equalTo(0).or(x.between(5, 20))}. The outcome has
 * no name, and its body is an expression that is 1 where it holds and 0 where it fails. A part that
 * does not decide the outcome needs no value.
 */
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

  /** Returns the constraint that at most one of some variables is other than zero. */
  public static Constraint sos1(List<Variable> members) {
    return Logic.require(Logic.orderedSet(1, members));
  }

  /** Returns the constraint that at most two variables are other than zero, and are neighbours. */
  public static Constraint sos2(List<Variable> members) {
    return Logic.require(Logic.orderedSet(2, members));
  }

  /** Returns the constraint that this or another holds, or both. */
  public Constraint or(Constraint other) {
    return Logic.require(Logic.or(List.of(Logic.truthOf(this), Logic.truthOf(other))));
  }

  /** Returns the constraint that this and another both hold. */
  public Constraint and(Constraint other) {
    return Logic.require(Logic.and(List.of(Logic.truthOf(this), Logic.truthOf(other))));
  }

  /**
   * Returns the constraint that this fails. Unless the body takes whole values only, the solver
   * makes it fail by a margin: 10⁻⁶, or less where the side or the body's range is below 1.
   */
  public Constraint negated() {
    return Logic.require(Logic.not(Logic.truthOf(this)));
  }

  /** Returns the constraint that another holds wherever this does: {@code negated().or(other)}. */
  public Constraint implies(Constraint other) {
    return negated().or(other);
  }

  /**
   * Returns the constraint that two inequalities both hold, and one of them with no slack. Or else
   * one constraint has two finite sides and the other none: then the other's body may be positive
   * only at the lower side, and negative only at the upper one.
   *
   * @throws IllegalArgumentException unless the two have two finite sides between them
   */
  public Constraint complements(Constraint other) {
    return Logic.require(Logic.complements(this, other));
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
    if (Logic.isLogical(this)) {
      return body.toString();
    }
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
