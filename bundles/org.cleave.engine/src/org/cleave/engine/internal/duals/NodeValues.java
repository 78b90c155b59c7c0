package org.cleave.engine.internal.duals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.Tape;

/** The values of a problem's distinct subexpressions at one point. */
final class NodeValues implements ToDoubleFunction<Expression> {
  private final Map<Expression, Double> values = new HashMap<>();

  NodeValues(Problem problem, List<Expression> nodes, double[] point) {
    Tape.Evaluator evaluator = Tape.of(problem.variables(), nodes).evaluator().at(point);
    for (int k = 0; k < nodes.size(); k++) {
      values.put(nodes.get(k), evaluator.value(k));
    }
  }

  @Override
  public double applyAsDouble(Expression node) {
    return Objects.requireNonNull(values.get(node));
  }
}
