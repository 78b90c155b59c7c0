package org.cleave.model;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.Curvatures;
import org.cleave.model.internal.curvature.Ranges;

/**
 * An immutable formula in some variables. Two expressions are equal only if they are the same
 * object, so one that is used in several places is evaluated and bounded once.
 *
 * <p>An expression is a {@link Constant}, {@link Variable}, {@link Sum}, {@link Product}, {@link
 * Quotient}, {@link Power} or {@link Call}. Later releases may add kinds, so code that looks inside
 * expressions must decline one that it does not know.
 *
 * <p>Operations on constants are folded, and throw IllegalArgumentException if the result is not a
 * finite number. A factor of zero or an exponent of zero drops the other operand, and with it the
 * demand that it have a value.
 */
public abstract class Expression {
  // Not sealed: a user's exhaustive switch would break at the next kind.
  Expression() {}

  /** Returns the expressions that this one is made of; none for a constant or a variable. */
  public abstract List<Expression> operands();

  /** Returns this + other. */
  public final Expression plus(Expression other) {
    return Sum.builder().add(this).add(other).build();
  }

  /** Returns this + value. */
  public final Expression plus(double value) {
    return Sum.builder().add(this).add(value).build();
  }

  /** Returns this − other. */
  public final Expression minus(Expression other) {
    return Sum.builder().add(this).add(-1, other).build();
  }

  /** Returns this − value. */
  public final Expression minus(double value) {
    return plus(-value);
  }

  /** Returns −this. */
  public final Expression negated() {
    return times(-1);
  }

  /** Returns this · other. */
  public final Expression times(Expression other) {
    if (this instanceof Constant factor) {
      return other.times(factor.value());
    }
    return other instanceof Constant factor ? times(factor.value()) : new Product(this, other);
  }

  /** Returns this · factor. */
  public final Expression times(double factor) {
    return Sum.builder().add(factor, this).build();
  }

  /** Returns this / other. */
  public final Expression dividedBy(Expression other) {
    return other instanceof Constant divisor
        ? dividedBy(divisor.value())
        : new Quotient(this, other);
  }

  /**
   * Returns this / divisor.
   *
   * @throws IllegalArgumentException if the divisor is zero
   */
  public final Expression dividedBy(double divisor) {
    if (divisor == 0) {
      throw new IllegalArgumentException("division by zero");
    }
    return this instanceof Constant dividend
        ? Constant.of(dividend.value() / divisor)
        : times(1 / divisor);
  }

  /** Returns this raised to an exponent, with the meaning that {@link Power} gives. */
  public final Expression pow(Expression exponent) {
    return exponent instanceof Constant fixed ? pow(fixed.value()) : new Power(this, exponent);
  }

  /** Returns this raised to a fixed exponent, with the meaning that {@link Power} gives. */
  public final Expression pow(double exponent) {
    if (this instanceof Constant base) {
      return Constant.of(Math.pow(base.value(), exponent));
    }
    if (exponent == 0) {
      return Constant.of(1);
    }
    return exponent == 1 ? this : new Power(this, Constant.of(exponent));
  }

  /** Returns this². */
  public final Expression squared() {
    return pow(2);
  }

  /** Returns the constraint this ≤ limit. */
  public final Constraint atMost(double limit) {
    return between(Double.NEGATIVE_INFINITY, limit);
  }

  /** Returns the constraint this ≤ other. */
  public final Constraint atMost(Expression other) {
    return other instanceof Constant limit ? atMost(limit.value()) : minus(other).atMost(0);
  }

  /** Returns the constraint this ≥ limit. */
  public final Constraint atLeast(double limit) {
    return between(limit, Double.POSITIVE_INFINITY);
  }

  /** Returns the constraint this ≥ other. */
  public final Constraint atLeast(Expression other) {
    return other instanceof Constant limit ? atLeast(limit.value()) : minus(other).atLeast(0);
  }

  /** Returns the constraint this = value. */
  public final Constraint equalTo(double value) {
    return between(value, value);
  }

  /** Returns the constraint this = other. */
  public final Constraint equalTo(Expression other) {
    return other instanceof Constant side ? equalTo(side.value()) : minus(other).equalTo(0);
  }

  /** Returns the constraint lower ≤ this ≤ upper; either side may be infinite. */
  public final Constraint between(double lower, double upper) {
    return new Constraint("", lower, this, upper);
  }

  /** Returns the variables that occur in this expression, in order of first use. */
  public final List<Variable> variables() {
    return Expressions.variables(List.of(this));
  }

  /**
   * Returns the curvature that rules can prove, within the variables' bounds and where the
   * expression is defined. An unknown one may still be convex or concave.
   */
  public final Curvature curvature() {
    return Curvatures.of(List.of(this)).curvature(this);
  }

  /** Returns the value at a point, or NaN where a part is undefined or overflows. */
  public final double valueAt(ToDoubleFunction<Variable> point) {
    List<Variable> variables = variables();
    double[] values = new double[variables.size()];
    for (int j = 0; j < values.length; j++) {
      values[j] = point.applyAsDouble(variables.get(j));
    }
    return valueAt(variables, values);
  }

  /**
   * Returns the value at a point that is given in the order of some variables.
   *
   * @throws IllegalArgumentException if they lack one of this expression's, or the lengths differ
   */
  public final double valueAt(List<Variable> variables, double[] point) {
    return evaluated(variables, point).value(0);
  }

  /**
   * Returns the slopes at such a point, in the same order. At a kink they are one choice of many.
   *
   * @throws IllegalArgumentException as {@link #valueAt(List, double[])} does
   */
  public final double[] gradientAt(List<Variable> variables, double[] point) {
    double[] gradient = new double[point.length];
    evaluated(variables, point).gradient(0, gradient);
    return gradient;
  }

  private Tape.Evaluator evaluated(List<Variable> variables, double[] point) {
    if (point.length != variables.size()) {
      throw new IllegalArgumentException(
          "the point has " + point.length + " values for " + variables.size() + " variables");
    }
    return Tape.of(variables, List.of(this)).evaluator().at(point);
  }

  /** Encloses the values within the variables' bounds, where the expression is defined. */
  public final Interval range() {
    return new Ranges(Expressions.postOrder(List.of(this)), Map.of()).of(this);
  }

  /**
   * Returns the coefficients of some variables in their order, and then the constant, if this is a
   * sum of those variables however nested. Like terms are collected in doubles.
   */
  public final Optional<double[]> affineForm(List<Variable> variables) {
    Terms terms = Terms.of(this);
    if (!new HashSet<Expression>(variables).containsAll(terms.weights().keySet())) {
      return Optional.empty();
    }
    double[] form = new double[variables.size() + 1];
    Arrays.setAll(
        form,
        j ->
            j < variables.size()
                ? terms.weights().getOrDefault(variables.get(j), 0.0)
                : terms.constant());
    return Optional.of(form);
  }

  /** Returns the formula for a person to read, cut short when it is long. */
  @Override
  public final String toString() {
    return ExpressionText.of(this);
  }
}
