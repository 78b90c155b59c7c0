package org.cleave.engine.internal.legacy.presolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Power;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.curvature.Ranges;
import org.jspecify.annotations.Nullable;

/** A minimization while presolve changes it. */
final class Draft {
  List<Variable> variables;
  Expression objective;
  List<Constraint> rows;

  /** Each of the user's variables in terms of the current ones. */
  List<Expression> images;

  private final Problem original;
  private @Nullable List<Expression> doubtful;
  private @Nullable Set<Variable> variablesInDomains;

  Draft(Problem original) {
    variables = original.variables();
    objective =
        original.sense() == Sense.MINIMIZE ? original.objective() : original.objective().negated();
    rows = original.constraints();
    images = List.copyOf(variables);
    this.original = original;
  }

  /**
   * Replaces variables and takes new rows, or does neither and returns false if that would fold
   * constants to an undefined value. A variable that is replaced by one of its name stays in place.
   */
  boolean change(Map<Variable, Expression> replacements, List<Constraint> newRows) {
    List<Expression> all = new ArrayList<>(images);
    all.addAll(formulas(newRows));
    int firstDoubtful = all.size();
    if (!replacements.isEmpty()) {
      all.addAll(doubtful());
    }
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
    keepDomains(changed.subList(firstDoubtful, changed.size()));
    doubtful = null;
    variablesInDomains = null;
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

  /**
   * With z fixed at 0, z · √(5 − y) vanishes, but y must still stay under 5. A row without sides
   * says just that: its body is defined.
   */
  private void keepDomains(List<Expression> partial) {
    if (partial.isEmpty()) {
      return;
    }
    Set<Expression> kept = new HashSet<>(Expressions.postOrder(formulas(rows)));
    for (Expression expression : partial) {
      if (!(expression instanceof Constant) && kept.add(expression)) {
        rows.add(expression.atMost(Double.POSITIVE_INFINITY).named("the domain of " + expression));
      }
    }
  }

  /** Returns whether a variable has a say in where the problem is defined. */
  boolean bearsOnDomain(Variable variable) {
    if (variablesInDomains == null) {
      variablesInDomains = new HashSet<>(Expressions.variables(doubtful()));
    }
    return variablesInDomains.contains(variable);
  }

  /** Returns the variables that, once constant, could give a power of a negative base a value. */
  List<Variable> variablesInExponents() {
    List<Expression> exponents = new ArrayList<>();
    for (Expression expression : doubtful()) {
      if (expression instanceof Power power) {
        exponents.add(power.exponent());
      }
    }
    return Expressions.variables(exponents);
  }

  /** Returns the subexpressions that may be undefined. Finding them is a pass over the model. */
  private List<Expression> doubtful() {
    if (doubtful == null) {
      doubtful = Ranges.doubtfulIn(formulas(rows));
    }
    return doubtful;
  }

  private List<Expression> formulas(List<Constraint> constraints) {
    List<Expression> formulas = new ArrayList<>(List.of(objective));
    constraints.forEach(row -> formulas.add(row.body()));
    return formulas;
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

  /** Returns where each variable stands among the user's, whose names and order they keep. */
  int[] sources() {
    int[] sources = new int[variables.size()];
    for (int j = 0, source = 0; j < sources.length; source++) {
      if (original.variables().get(source).name().equals(variables.get(j).name())) {
        sources[j++] = source;
      }
    }
    return sources;
  }

  Problem toProblem() {
    Problem.Builder builder = Problem.minimize(objective).variables(variables).subjectTo(rows);
    int[] sources = sources();
    for (int j = 0; j < sources.length; j++) {
      Double value = original.start().get(original.variables().get(sources[j]));
      if (value != null) {
        builder.startAt(variables.get(j), value);
      }
    }
    return builder.build();
  }
}
