package org.cleave.model.internal.algebra;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/** A constant plus a sparse weighted sum of numbered variables, with value equality. */
public final class AffineForm {
  private final double constant;
  private final int[] indices;
  private final double[] coefficients;

  private AffineForm(double constant, int[] indices, double[] coefficients) {
    this.constant = constant + 0.0;
    this.indices = indices;
    this.coefficients = coefficients;
  }

  /** Returns the form with these coefficients, less the zero ones. */
  public static AffineForm of(double constant, Map<Integer, Double> coefficients) {
    int[] indices = new int[coefficients.size()];
    int count = 0;
    for (int index : coefficients.keySet()) {
      indices[count++] = index;
    }
    Arrays.sort(indices);
    double[] values = new double[count];
    int size = 0;
    for (int index : indices) {
      values[size] = coefficients.getOrDefault(index, 0.0);
      if (values[size] != 0) {
        indices[size++] = index;
      }
    }
    return new AffineForm(constant, Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
  }

  /** Returns an expression as a form, if it is a sum of variables. */
  public static Optional<AffineForm> of(Expression expression, Map<Variable, Integer> positions) {
    Terms terms = Terms.of(expression);
    Map<Integer, Double> coefficients = new HashMap<>(2 * terms.weights().size());
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      if (!(term.getKey() instanceof Variable variable)) {
        return Optional.empty();
      }
      coefficients.put(Objects.requireNonNull(positions.get(variable)), term.getValue());
    }
    return Optional.of(of(terms.constant(), coefficients));
  }

  public double constant() {
    return constant;
  }

  /** Returns the number of variables in it. */
  public int size() {
    return indices.length;
  }

  /** Returns the variable of an entry; entries are in rising order of it. */
  public int index(int entry) {
    return indices[entry];
  }

  public double coefficient(int entry) {
    return coefficients[entry];
  }

  public int[] indices() {
    return indices.clone();
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  public double valueAt(double[] point) {
    double value = constant;
    for (int k = 0; k < indices.length; k++) {
      value += coefficients[k] * point[indices[k]];
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AffineForm that
        && constant == that.constant
        && Arrays.equals(indices, that.indices)
        && Arrays.equals(coefficients, that.coefficients);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Double.hashCode(constant) + Arrays.hashCode(indices))
        + Arrays.hashCode(coefficients);
  }
}
