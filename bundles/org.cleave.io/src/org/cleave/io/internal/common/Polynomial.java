package org.cleave.io.internal.common;

import java.util.Arrays;
import java.util.List;
import org.cleave.model.Expression;
import org.cleave.model.Sum;

/** A polynomial of degree two at most, in numbered variables that do not exist yet. */
public final class Polynomial {
  private static final int NONE = -1;

  private int[] factors = new int[4];
  private double[] coefficients = new double[2];
  private int size;
  private double constant;

  public void add(double value) {
    constant += value;
  }

  public void add(double coefficient, int variable) {
    add(coefficient, variable, NONE);
  }

  public void add(double coefficient, int left, int right) {
    if (size == coefficients.length) {
      coefficients = Arrays.copyOf(coefficients, 2 * size);
      factors = Arrays.copyOf(factors, 4 * size);
    }
    factors[2 * size] = left;
    factors[2 * size + 1] = right;
    coefficients[size++] = coefficient;
  }

  /** Returns the number of terms with variables. */
  public int size() {
    return size;
  }

  public double constant() {
    return constant;
  }

  /** Multiplies the terms from one on. */
  public void scale(int firstTerm, double factor) {
    for (int k = firstTerm; k < size; k++) {
      coefficients[k] *= factor;
    }
  }

  public void negate() {
    scale(0, -1);
    constant = 0 - constant;
  }

  public boolean endsWith(int variable) {
    return size > 0 && factors[2 * size - 2] == variable;
  }

  Expression over(List<Expression> variables, Reading reading) {
    Sum.Builder sum = Sum.builder().add(constant);
    for (int k = 0; k < size; k++) {
      reading.tick();
      Expression term = variables.get(factors[2 * k]);
      int right = factors[2 * k + 1];
      if (right != NONE) {
        term = right == factors[2 * k] ? term.squared() : term.times(variables.get(right));
      }
      sum.add(coefficients[k], term);
    }
    return sum.build();
  }
}
