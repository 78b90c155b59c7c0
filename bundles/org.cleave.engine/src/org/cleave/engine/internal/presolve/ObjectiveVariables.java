package org.cleave.engine.internal.presolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.algebra.Transposition;

/**
 * Finds an objective that is stated through a variable: t is linear in the objective, and one row
 * alone holds it, as t = f(x) or t ≥ f(x). Then t = f(x) at an optimum, so f takes its place, and
 * t's own bounds become the sides of the row.
 */
final class ObjectiveVariables {
  private ObjectiveVariables() {}

  static boolean eliminate(Draft draft, Budget budget) {
    Terms objective = Terms.of(draft.objective);
    if (objective.weights().size() > 1
        && draft.rows.stream().allMatch(row -> isSumOfVariables(row.body()))) {
      return false;
    }
    Map<Variable, Integer> uses = new HashMap<>();
    count(objective, uses);
    List<Terms> bodies = new ArrayList<>();
    for (Constraint row : draft.rows) {
      budget.check();
      bodies.add(Terms.of(row.body()));
      count(bodies.get(bodies.size() - 1), uses);
    }
    draft.variables.stream().filter(draft::isInImplication).forEach(uses::remove);
    Map<Variable, Expression> definitions = new HashMap<>();
    List<Constraint> rows = new ArrayList<>();
    for (int i = 0; i < bodies.size(); i++) {
      Constraint row = draft.rows.get(i);
      // A row of t alone is a bound. Folded to a constant, it could not prove a contradiction.
      boolean worthwhile =
          !bodies.get(i).isAffine()
              || (objective.weights().size() == 1 && bodies.get(i).weights().size() > 1);
      Optional<Variable> defined =
          worthwhile ? definedBy(row, bodies.get(i), objective, uses) : Optional.empty();
      if (defined.isEmpty()) {
        rows.add(row);
        continue;
      }
      Variable t = defined.get();
      Expression f = solveFor(t, bodies.get(i), bindingSide(row, t, bodies.get(i), objective));
      definitions.put(t, f);
      if (Double.isFinite(t.lower()) || Double.isFinite(t.upper())) {
        rows.add(f.between(t.lower(), t.upper()).named(row.name()));
      }
    }
    return !definitions.isEmpty() && draft.change(definitions, rows);
  }

  private static boolean isSumOfVariables(Expression body) {
    return body instanceof Variable
        || (body instanceof Sum && body.operands().stream().allMatch(Variable.class::isInstance));
  }

  /** Counts a linear use once, and a use inside a nonlinear term as too many. */
  private static void count(Terms sum, Map<Variable, Integer> uses) {
    List<Expression> nonlinear = new ArrayList<>();
    for (Expression term : sum.weights().keySet()) {
      if (term instanceof Variable variable) {
        uses.merge(variable, 1, Integer::sum);
      } else {
        nonlinear.add(term);
      }
    }
    Expressions.variables(nonlinear).forEach(variable -> uses.merge(variable, 3, Integer::sum));
  }

  private static Optional<Variable> definedBy(
      Constraint row, Terms body, Terms objective, Map<Variable, Integer> uses) {
    for (Expression term : body.weights().keySet()) {
      if (term instanceof Variable t
          && !t.isInteger()
          && uses.getOrDefault(t, 0) == 2
          && weight(objective, t) != 0
          && weight(body, t) != 0
          && keepsBoundsAccurate(t, body, bindingSide(row, t, body, objective))) {
        boolean onlyRowStopsIt =
            Double.isInfinite(weight(objective, t) > 0 ? t.lower() : t.upper());
        if (row.lower() == row.upper()
            || (onlyRowStopsIt
                && Double.isFinite(bindingSide(row, t, body, objective))
                && Double.isInfinite(row.upper() - row.lower()))) {
          return Optional.of(t);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean keepsBoundsAccurate(Variable t, Terms body, double side) {
    return (Double.isInfinite(t.lower()) && Double.isInfinite(t.upper()))
        || Transposition.isAccurate(body.constant(), side);
  }

  /** Returns the side that the row reaches as t improves the objective. */
  private static double bindingSide(Constraint row, Variable t, Terms body, Terms objective) {
    return (weight(objective, t) > 0) == (weight(body, t) > 0) ? row.lower() : row.upper();
  }

  private static Expression solveFor(Variable t, Terms body, double side) {
    double weight = weight(body, t);
    Sum.Builder f = Sum.builder().add((side - body.constant()) / weight);
    body.weights().forEach((term, other) -> f.add(term.equals(t) ? 0 : -other / weight, term));
    return f.build();
  }

  private static double weight(Terms sum, Variable variable) {
    return sum.weights().getOrDefault(variable, 0.0);
  }
}
