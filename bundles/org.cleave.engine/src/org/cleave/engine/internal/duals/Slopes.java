package org.cleave.engine.internal.duals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Tape;

/**
 * The value and sparse gradient of one expression at a point. Each has a tape of its own, so a
 * Jacobian costs the size of its rows, and not rows × variables.
 */
final class Slopes {
  final double value;

  /** The positions of the expression's variables, in rising order. */
  final int[] columns;

  final double[] entries;

  Slopes(Expression expression, Map<Variable, Integer> positions, double[] point) {
    List<Variable> variables = new ArrayList<>(expression.variables());
    variables.sort(Comparator.comparing(v -> Objects.requireNonNull(positions.get(v))));
    columns = new int[variables.size()];
    double[] arguments = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = Objects.requireNonNull(positions.get(variables.get(k)));
      arguments[k] = point[columns[k]];
    }
    Tape.Evaluator evaluator = Tape.of(variables, List.of(expression)).evaluator().at(arguments);
    value = evaluator.value(0);
    entries = new double[columns.length];
    evaluator.gradient(0, entries);
  }
}
