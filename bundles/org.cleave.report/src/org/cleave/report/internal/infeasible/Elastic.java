package org.cleave.report.internal.infeasible;

import java.util.List;
import java.util.Map;
import org.cleave.engine.Result;
import org.cleave.model.Call;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;

/** Restates a problem with slack variables, by which its rows may pass their sides. */
final class Elastic {
  private static final long LEAST_NODES = 100;

  private final Problem problem;
  private final String prefix;
  private int slacks;

  Elastic(Problem problem) {
    this.problem = problem;
    List<String> taken = problem.variables().stream().map(Variable::name).toList();
    String free = "slack";
    while (isPrefixOfAny(free, taken)) {
      free += "_";
    }
    prefix = free;
  }

  private static boolean isPrefixOfAny(String prefix, List<String> names) {
    return names.stream().anyMatch(name -> name.startsWith(prefix));
  }

  /** Returns whether a row has a side to move. A logical one is spelled without any. */
  static boolean canYield(Constraint row) {
    boolean isLogical = row.body() instanceof Call && row.toString().equals(row.body().toString());
    return !isLogical
        && (Double.isFinite(row.lower()) || Double.isFinite(row.upper()))
        && row.lower() < Double.POSITIVE_INFINITY
        && row.upper() > Double.NEGATIVE_INFINITY;
  }

  /** Returns the node limit of a solve that only adds to an earlier one's answer. */
  static long nodesAfter(Result earlier) {
    return 2 * earlier.nodes() + LEAST_NODES;
  }

  Variable newSlack(double most) {
    return Variable.of(prefix + slacks++, 0, most);
  }

  /** Starts the problem with another objective. A row with a slack may pass a side by that much. */
  Problem.Builder minimizing(Expression objective, Map<Constraint, Variable> slackOf) {
    Problem.Builder builder =
        Problem.minimize(objective).variables(problem.variables()).startAt(problem.start());
    for (Constraint row : problem.constraints()) {
      Variable slack = slackOf.get(row);
      if (slack == null) {
        builder.subjectTo(row);
        continue;
      }
      if (Double.isFinite(row.lower())) {
        builder.subjectTo(row.body().plus(slack).atLeast(row.lower()));
      }
      if (Double.isFinite(row.upper())) {
        builder.subjectTo(row.body().minus(slack).atMost(row.upper()));
      }
    }
    return builder;
  }

  /** A point counts only where the problem's own objective has a value. */
  boolean hasObjectiveAt(Result result) {
    return Double.isFinite(result.value(problem.objective()));
  }
}
