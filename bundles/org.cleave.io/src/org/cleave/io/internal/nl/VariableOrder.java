package org.cleave.io.internal.nl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.io.internal.common.Sharing;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;

/**
 * An .nl file tells integer variables by position alone: they come last among the nonlinear
 * variables, and last among the linear ones.
 */
public final class VariableOrder {
  private VariableOrder() {}

  /** Returns the same problem with its variables in such an order, and else as they were. */
  public static Problem arrange(Problem problem) {
    if (problem.variables().stream().noneMatch(Variable::isInteger)) {
      return problem;
    }
    Map<Variable, Integer> positions = Expressions.positions(problem.variables());
    Set<Expression> defined = Set.copyOf(Sharing.definitions(problem));
    Set<Variable> nonlinear =
        Set.copyOf(
            Expressions.variables(
                problem.expressions().stream()
                    .map(body -> Split.of(body, positions, defined).rest())
                    .toList()));
    List<Variable> order = new ArrayList<>(problem.variables());
    order.sort(
        Comparator.comparing((Variable variable) -> !nonlinear.contains(variable))
            .thenComparing(Variable::isInteger));
    Problem.Builder arranged =
        Problem.builder(problem.sense(), problem.objective())
            .variables(order)
            .subjectTo(problem.constraints());
    problem.start().forEach(arranged::startAt);
    return arranged.build();
  }
}
