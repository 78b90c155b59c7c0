package org.cleave.io.internal.nl;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/**
 * A row or an objective as .nl states it: a nonlinear rest, and a coefficient for each variable.
 */
record Split(Expression rest, Map<Integer, Double> linear, int nonlinearVariables) {
  /**
   * Takes the variables off a sum. One that occurs only in the rest gets the coefficient 0, and the
   * count of nonlinear variables reaches to the last of those in the rest.
   */
  static Split of(Expression body, Map<Variable, Integer> positions, Set<Expression> definitions) {
    Map<Integer, Double> linear = new TreeMap<>();
    Sum.Builder rest = Sum.builder();
    gather(1, body, positions, definitions, linear, rest);
    Expression nonlinear = rest.build();
    int nonlinearVariables = 0;
    for (Variable variable : nonlinear.variables()) {
      int position = Objects.requireNonNull(positions.get(variable));
      linear.putIfAbsent(position, 0.0);
      nonlinearVariables = Math.max(nonlinearVariables, position + 1);
    }
    return new Split(nonlinear, linear, nonlinearVariables);
  }

  private static void gather(
      double weight,
      Expression term,
      Map<Variable, Integer> positions,
      Set<Expression> definitions,
      Map<Integer, Double> linear,
      Sum.Builder rest) {
    if (term instanceof Variable variable) {
      linear.merge(Objects.requireNonNull(positions.get(variable)), weight, Double::sum);
    } else if (term instanceof Sum sum && !definitions.contains(sum)) {
      rest.add(weight * sum.constant());
      for (int k = 0; k < sum.operands().size(); k++) {
        gather(
            weight * sum.coefficient(k),
            sum.operands().get(k),
            positions,
            definitions,
            linear,
            rest);
      }
    } else {
      rest.add(weight, term);
    }
  }
}
