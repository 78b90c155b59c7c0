package org.cleave.model.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.model.Expression;
import org.cleave.model.Variable;

/**
 * The gradient of one expression in the variables that it uses. It has a tape of its own, so a
 * Jacobian costs the size of its rows, and not rows × variables. Each thread needs its own.
 */
public final class SparseGradient {
  private static final double BESIDE = 0x1p-46;

  private final int[] columns;
  private final double[] arguments;
  private final double[] entries;
  private final List<Variable> variables;
  private final Tape.Evaluator evaluator;

  public SparseGradient(Expression expression, Map<Variable, Integer> positions) {
    variables = new ArrayList<>(expression.variables());
    // Comparator's factories are not in the class-data archive, and would add 5 ms to every start.
    variables.sort(
        (a, b) ->
            Objects.requireNonNull(positions.get(a)) - Objects.requireNonNull(positions.get(b)));
    columns = new int[variables.size()];

    for (int k = 0; k < columns.length; k++) {
      columns[k] = Objects.requireNonNull(positions.get(variables.get(k)));
    }
    arguments = new double[columns.length];
    entries = new double[columns.length];
    evaluator = Tape.of(variables, List.of(expression)).evaluator();
  }

  /** Moves to a point of all the variables. */
  public SparseGradient at(double[] point) {
    for (int k = 0; k < columns.length; k++) {
      arguments[k] = point[columns[k]];
    }
    evaluator.at(arguments).gradient(0, entries);
    return this;
  }

  public double value() {
    return evaluator.value(0);
  }

  public int size() {
    return columns.length;
  }

  /** Returns the position of an entry's variable. Entries are in rising order of it. */
  public int column(int entry) {
    return columns[entry];
  }

  /** Returns an entry, which is not finite at a cusp. */
  public double slope(int entry) {
    return entries[entry];
  }

  public int[] columns() {
    return columns.clone();
  }

  public double[] slopes() {
    return entries.clone();
  }

  /**
   * Returns what moving each continuous coordinate by its own size would change, to first order.
   */
  public double sensitivity() {
    double sum = 0;
    for (int k = 0; k < entries.length; k++) {
      sum +=
          !variables.get(k).isInteger() && Double.isFinite(entries[k])
              ? Math.abs(entries[k] * arguments[k])
              : 0;
    }
    return sum;
  }

  /** Returns how far the rounding of the model's numbers may move the value, to first order. */
  public double dataError() {
    double error = evaluator.dataError();
    for (int k = 0; k < entries.length; k++) {
      for (double bound : new double[] {variables.get(k).lower(), variables.get(k).upper()}) {
        double doubt = StatedNumbers.cancellationIn(bound);
        error +=
            Math.abs(arguments[k] - bound) <= doubt && Double.isFinite(entries[k])
                ? Math.abs(entries[k]) * doubt
                : 0;
      }
    }
    return error;
  }

  /** Moves a few last places away from a point, to one side or the other, and so off any corner. */
  public SparseGradient beside(double[] point, int side) {
    for (int k = 0; k < columns.length; k++) {
      arguments[k] = point[columns[k]] * (1 + side * BESIDE * Math.cos(k));
    }
    evaluator.at(arguments).gradient(0, entries);
    return this;
  }
}
