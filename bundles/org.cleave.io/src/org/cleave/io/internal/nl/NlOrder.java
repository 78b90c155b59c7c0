package org.cleave.io.internal.nl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.io.internal.common.Sharing;
import org.cleave.io.internal.common.SuffixSets;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.logic.Logic;

/**
 * An .nl file tells kinds by position alone. Integer variables come last among the nonlinear
 * variables, and last among the linear ones. Logical constraints follow the algebraic ones.
 */
public final class NlOrder {
  private NlOrder() {}

  /** Returns the same problem in such an order, with the sets that suffixes state at the end. */
  public static Problem arrange(Problem problem) {
    Set<Constraint> sets = Set.copyOf(SuffixSets.statable(problem.constraints()));
    List<Constraint> rows = new ArrayList<>(problem.constraints());
    rows.sort(Comparator.comparing(Logic::isLogical).thenComparing(sets::contains));
    Problem.Builder arranged =
        Problem.builder(problem.sense(), problem.objective())
            .variables(variables(problem))
            .subjectTo(rows);
    problem.start().forEach(arranged::startAt);
    problem.priorities().forEach(arranged::priority);
    return arranged.build();
  }

  private static List<Variable> variables(Problem problem) {
    if (problem.variables().stream().noneMatch(Variable::isInteger)) {
      return problem.variables();
    }
    Map<Variable, Integer> positions = Expressions.positions(problem.variables());
    Set<Expression> defined = Set.copyOf(Sharing.definitions(problem));
    List<Expression> rests =
        new ArrayList<>(List.of(Split.of(problem.objective(), positions, defined).rest()));
    for (Constraint row : problem.constraints()) {
      if (!Logic.isLogical(row)) {
        rests.add(Split.of(row.body(), positions, defined).rest());
      }
    }
    Set<Variable> nonlinear = Set.copyOf(Expressions.variables(rests));
    List<Variable> order = new ArrayList<>(problem.variables());
    order.sort(
        Comparator.comparing((Variable variable) -> !nonlinear.contains(variable))
            .thenComparing(Variable::isInteger));
    return order;
  }
}
