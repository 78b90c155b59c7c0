package org.cleave.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A constant plus a weighted sum of its operands. No operand is a constant, but one may be a sum
 * itself, or occur twice.
 */
public final class Sum extends Expression {
  private final double constant;
  private final double[] coefficients;
  private final List<Expression> terms;

  private Sum(double constant, double[] coefficients, List<Expression> terms) {
    this.constant = constant;
    this.coefficients = coefficients;
    this.terms = terms;
  }

  /** Starts a sum of any length. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the constant term. */
  public double constant() {
    return constant;
  }

  /** Returns the weight of the operand at an index, which is never zero. */
  public double coefficient(int operand) {
    return coefficients[operand];
  }

  @Override
  public List<Expression> operands() {
    return terms;
  }

  /** Collects terms. Its methods throw IllegalArgumentException for a number that is not finite. */
  public static final class Builder {
    private final List<Expression> terms = new ArrayList<>();
    private double[] coefficients = new double[2];
    private double constant;

    private Builder() {}

    /** Adds a number. */
    public Builder add(double value) {
      constant = Constant.requireFinite(constant + value);
      return this;
    }

    /** Adds a term. */
    public Builder add(Expression term) {
      return add(1, term);
    }

    /** Adds coefficient · term. A zero coefficient drops the term, and its domain with it. */
    public Builder add(double coefficient, Expression term) {
      if (Constant.requireFinite(coefficient) == 0) {
        return this;
      }
      if (term instanceof Constant number) {
        return add(coefficient * number.value());
      }
      if (term instanceof Sum scaled && scaled.terms.size() == 1 && scaled.constant == 0) {
        return add(coefficient * scaled.coefficients[0], scaled.terms.get(0));
      }
      if (terms.size() == coefficients.length) {
        coefficients = Arrays.copyOf(coefficients, 2 * terms.size());
      }
      coefficients[terms.size()] = coefficient;
      terms.add(Objects.requireNonNull(term));
      return this;
    }

    /** Returns the sum, or the constant or lone term that it amounts to. */
    public Expression build() {
      if (terms.isEmpty()) {
        return Constant.of(constant);
      }
      if (terms.size() == 1 && coefficients[0] == 1 && constant == 0) {
        return terms.get(0);
      }
      return new Sum(constant, Arrays.copyOf(coefficients, terms.size()), List.copyOf(terms));
    }
  }
}
