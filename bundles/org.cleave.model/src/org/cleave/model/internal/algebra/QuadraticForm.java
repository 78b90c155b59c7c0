package org.cleave.model.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Variable;

/**
 * A polynomial of degree two at most, multiplied out: an affine form plus products of variables.
 */
public record QuadraticForm(AffineForm affine, List<Entry> entries) {
  /** The term coefficient · x[row] · x[column], with row ≤ column. */
  public record Entry(int row, int column, double coefficient) {}

  /** Multiplies an expression out, if each term is a variable or a product of two affine forms. */
  public static Optional<QuadraticForm> of(
      Expression expression, Map<Variable, Integer> positions) {
    Terms terms = Terms.of(expression);
    Expansion expansion = new Expansion(terms.constant(), positions.size());
    for (Map.Entry<Expression, Double> weighted : terms.weights().entrySet()) {
      Expression term = weighted.getKey();
      List<Expression> factors =
          term instanceof Variable ? List.of(term, Constant.of(1)) : Expressions.factorsOf(term);
      if (factors.isEmpty()) {
        return Optional.empty();
      }
      Optional<AffineForm> left = AffineForm.of(factors.get(0), positions);
      Optional<AffineForm> right = AffineForm.of(factors.get(1), positions);
      if (left.isEmpty() || right.isEmpty()) {
        return Optional.empty();
      }
      expansion.add(weighted.getValue(), left.get(), right.get());
    }
    return Optional.of(expansion.toForm());
  }

  /** The coefficients gathered so far. */
  private static final class Expansion {
    private final Map<Integer, Double> linear = new TreeMap<>();
    private final Map<Long, Double> products = new TreeMap<>();
    private final long variableCount;
    private double constant;

    Expansion(double constant, int variableCount) {
      this.constant = constant;
      this.variableCount = variableCount;
    }

    void add(double weight, AffineForm left, AffineForm right) {
      constant += weight * left.constant() * right.constant();
      addLinear(weight * left.constant(), right);
      addLinear(weight * right.constant(), left);
      for (int a = 0; a < left.size(); a++) {
        for (int b = 0; b < right.size(); b++) {
          int row = Math.min(left.index(a), right.index(b));
          int column = Math.max(left.index(a), right.index(b));
          double coefficient = weight * left.coefficient(a) * right.coefficient(b);
          products.merge(row * variableCount + column, coefficient, Rounding::collect);
        }
      }
    }

    private void addLinear(double weight, AffineForm form) {
      for (int k = 0; weight != 0 && k < form.size(); k++) {
        linear.merge(form.index(k), weight * form.coefficient(k), Rounding::collect);
      }
    }

    QuadraticForm toForm() {
      List<Entry> entries = new ArrayList<>();
      for (Map.Entry<Long, Double> product : products.entrySet()) {
        long key = product.getKey();
        if (product.getValue() != 0) {
          entries.add(
              new Entry(
                  (int) (key / variableCount), (int) (key % variableCount), product.getValue()));
        }
      }
      return new QuadraticForm(AffineForm.of(constant, linear), List.copyOf(entries));
    }
  }
}
