package org.cleave.engine.internal.presolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;

/** A minimization while presolve changes it. */
final class Draft {
  List<Variable> variables;
  Expression objective;
  List<Constraint> rows;

  /** Each of the user's variables in terms of the current ones. */
  List<Expression> images;

  private final Map<String, Double> start = new HashMap<>();

  Draft(Problem original) {
    variables = original.variables();
    objective =
        original.sense() == Sense.MINIMIZE ? original.objective() : original.objective().negated();
    rows = original.constraints();
    images = List.copyOf(variables);
    original.start().forEach((variable, value) -> start.put(variable.name(), value));
  }

  /**
   * Replaces variables and takes new rows, or does neither and returns false if that would fold
   * constants to an undefined value. A variable that is replaced by one of its name stays in place.
   */
  boolean change(Map<Variable, Expression> replacements, List<Constraint> newRows) {
    List<Expression> all = new ArrayList<>(images);
    all.add(objective);
    newRows.forEach(row -> all.add(row.body()));
    List<Expression> changed;
    try {
      changed = replacements.isEmpty() ? all : Expressions.substitute(all, replacements);
    } catch (IllegalArgumentException undefined) {
      return false;
    }
    images = changed.subList(0, images.size());
    objective = changed.get(images.size());
    rows = new ArrayList<>();
    for (Constraint row : newRows) {
      rows.add(
          changed
              .get(images.size() + 1 + rows.size())
              .between(row.lower(), row.upper())
              .named(row.name()));
    }
    List<Variable> kept = new ArrayList<>();
    for (Variable variable : variables) {
      if (replacements.getOrDefault(variable, variable) instanceof Variable image
          && image.name().equals(variable.name())) {
        kept.add(image);
      }
    }
    variables = kept;
    return true;
  }

  boolean hasCrossedBounds() {
    for (Variable variable : variables) {
      if (Interval.of(variable.lower(), variable.upper()).isEmpty()) {
        return true;
      }
    }
    for (Constraint row : rows) {
      if (Interval.of(row.lower(), row.upper()).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  Problem toProblem() {
    Problem.Builder builder = Problem.minimize(objective).variables(variables).subjectTo(rows);
    for (Variable variable : variables) {
      Double value = start.get(variable.name());
      if (value != null) {
        builder.startAt(variable, value);
      }
    }
    return builder.build();
  }
}
