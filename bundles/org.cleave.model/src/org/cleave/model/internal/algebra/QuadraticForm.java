package org.cleave.model.internal.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    return QuadraticExpansion.of(expression, positions, () -> {})
        .map(expansion -> of(expansion, positions.size()));
  }

  private static QuadraticForm of(QuadraticExpansion expansion, int one) {
    Map<Integer, Double> linear = new HashMap<>();
    List<Entry> entries = new ArrayList<>();
    expansion
        .lines(() -> {})
        .forEach(
            (row, line) -> {
              for (int k = 0; k < line.size(); k++) {
                int column = line.column(k);
                double value = column == row ? line.value(k) / 2 : line.value(k);
                if (column == one) {
                  linear.put(row, value);
                } else if (column >= row && value != 0) {
                  entries.add(new Entry(row, column, value));
                }
              }
            });
    double constant = Objects.requireNonNullElse(linear.remove(one), 0.0);
    return new QuadraticForm(AffineForm.of(constant, linear), List.copyOf(entries));
  }
}
