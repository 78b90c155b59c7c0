package org.cleave.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.cleave.model.internal.algebra.Expressions;

/**
 * An immutable optimization problem.
 *
 * <pre>{@code
 * Variable x = Variable.of("x", 0, 4);
 * Variable y = Variable.of("y", 0, 4);
 * Problem problem =
 *     Problem.minimize(x.squared().minus(x.times(y))).subjectTo(x.plus(y).atMost(5)).build();
 * }</pre>
 */
public final class Problem {
  private final Sense sense;
  private final Expression objective;
  private final List<Constraint> constraints;
  private final List<Variable> variables;
  private final Map<Variable, Double> start;
  private final Map<Variable, Integer> priorities;
  private final Map<String, Variable> variablesByName = new HashMap<>();

  private Problem(Builder builder) {
    sense = builder.sense;
    objective = builder.objective;
    constraints = List.copyOf(builder.constraints);
    start = Collections.unmodifiableMap(new LinkedHashMap<>(builder.start));
    priorities = Collections.unmodifiableMap(new LinkedHashMap<>(builder.priorities));
    List<Expression> roots = new ArrayList<>(builder.declared);
    roots.addAll(expressions());
    roots.addAll(start.keySet());
    roots.addAll(priorities.keySet());
    variables = Expressions.variables(roots);
    for (Variable variable : variables) {
      if (variablesByName.put(variable.name(), variable) != null) {
        throw new IllegalArgumentException("two variables are named " + variable.name());
      }
    }
  }

  /** Starts a problem. A constant objective asks for any feasible point. */
  public static Builder builder(Sense sense, Expression objective) {
    return new Builder(sense, objective);
  }

  /** Starts a problem that minimizes. */
  public static Builder minimize(Expression objective) {
    return builder(Sense.MINIMIZE, objective);
  }

  /** Starts a problem that maximizes. */
  public static Builder maximize(Expression objective) {
    return builder(Sense.MAXIMIZE, objective);
  }

  /** Starts a problem with all that this one has, to change it or add to it. */
  public Builder toBuilder() {
    Builder copy = builder(sense, objective).variables(variables).subjectTo(constraints);
    copy.start.putAll(start);
    copy.priorities.putAll(priorities);
    for (Variable variable : variables) {
      if (!variable.origin().equals(variable)) {
        copy.successors.put(variable.origin(), variable);
      }
    }
    return copy;
  }

  /** Returns whether the objective is minimized or maximized. */
  public Sense sense() {
    return sense;
  }

  /** Returns the objective. */
  public Expression objective() {
    return objective;
  }

  /** Returns the constraints in the order given. Each has a name, which others may share. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns the declared variables, then the others in order of first use. */
  public List<Variable> variables() {
    return variables;
  }

  /**
   * Returns the variable of a name.
   *
   * @throws NoSuchElementException if there is none
   */
  public Variable variable(String name) {
    Variable named = variablesByName.get(name);
    if (named == null) {
      throw new NoSuchElementException(name + " is not a variable of the problem");
    }
    return named;
  }

  /**
   * Returns a variable as this problem has it: itself, or what {@link Builder#bounds} made of it.
   *
   * @throws NoSuchElementException if it is not of this problem
   */
  public Variable variable(Variable variable) {
    Variable named = variable(variable.name());
    if (!named.origin().equals(variable.origin())) {
      throw new NoSuchElementException(variable.name() + " is not a variable of the problem");
    }
    return named;
  }

  /**
   * Returns the first constraint of a name.
   *
   * @throws NoSuchElementException if there is none
   */
  public Constraint constraint(String name) {
    for (Constraint row : constraints) {
      if (row.name().equals(name)) {
        return row;
      }
    }
    throw noConstraintNamed(name);
  }

  private static NoSuchElementException noConstraintNamed(String name) {
    return new NoSuchElementException("no constraint is named " + name);
  }

  /** Returns the starting values that were given. They are hints, and need not be feasible. */
  public Map<Variable, Double> start() {
    return start;
  }

  /** Returns the branching priorities that were given. A variable that has none counts as 0. */
  public Map<Variable, Integer> priorities() {
    return priorities;
  }

  /** Returns the objective, then the body of each constraint. */
  public List<Expression> expressions() {
    List<Expression> expressions = new ArrayList<>(constraints.size() + 1);
    expressions.add(objective);
    for (Constraint constraint : constraints) {
      expressions.add(constraint.body());
    }
    return Collections.unmodifiableList(expressions);
  }

  /** Returns the problem for a person to read. Long formulas and lists are cut short. */
  @Override
  public String toString() {
    return ProblemText.of(this);
  }

  /** Collects the parts of a problem. */
  public static final class Builder {
    private Sense sense;
    private Expression objective;
    private final List<Variable> declared = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Map<Variable, Double> start = new LinkedHashMap<>();
    private final Map<Variable, Integer> priorities = new LinkedHashMap<>();

    /** The variables whose bounds were changed, by their origins. */
    private final Map<Variable, Variable> successors = new LinkedHashMap<>();

    private Builder(Sense sense, Expression objective) {
      this.sense = Objects.requireNonNull(sense);
      this.objective = Objects.requireNonNull(objective);
    }

    /** Replaces the objective. */
    public Builder objective(Sense newSense, Expression newObjective) {
      sense = Objects.requireNonNull(newSense);
      objective = Objects.requireNonNull(newObjective);
      return this;
    }

    /**
     * Gives a variable other bounds in this problem. The variable that you hold still stands for it
     * in further constraints, in starting values and in results.
     *
     * @throws IllegalArgumentException if a bound is NaN
     */
    public Builder bounds(Variable variable, double lower, double upper) {
      successors.put(variable.origin(), variable.successor(lower, upper));
      return this;
    }

    /**
     * Gives the constraints of a name other sides; either may be infinite.
     *
     * @throws NoSuchElementException if there is none
     * @throws IllegalArgumentException if a side is NaN
     */
    public Builder sides(String name, double lower, double upper) {
      if (constraints.stream().noneMatch(row -> row.name().equals(name))) {
        throw noConstraintNamed(name);
      }
      constraints.replaceAll(
          row -> row.name().equals(name) ? row.body().between(lower, upper).named(name) : row);
      return this;
    }

    /**
     * Removes the constraints of a name.
     *
     * @throws NoSuchElementException if there is none
     */
    public Builder remove(String name) {
      if (!constraints.removeIf(row -> row.name().equals(name))) {
        throw noConstraintNamed(name);
      }
      return this;
    }

    /** Declares variables. That fixes their order, and keeps those that nothing uses. */
    public Builder variables(List<Variable> variables) {
      declared.addAll(List.copyOf(variables));
      return this;
    }

    /** Adds constraints. One without a name is called c1, c2, ... by its position. */
    public Builder subjectTo(Constraint... added) {
      return subjectTo(List.of(added));
    }

    /** Adds constraints. One without a name is called c1, c2, ... by its position. */
    public Builder subjectTo(List<Constraint> added) {
      for (Constraint row : added) {
        constraints.add(row.name().isEmpty() ? row.named("c" + (constraints.size() + 1)) : row);
      }
      return this;
    }

    /**
     * Suggests where a local search should start. A start that is feasible is the first incumbent.
     *
     * @throws IllegalArgumentException if the value is not finite
     */
    public Builder startAt(Variable variable, double value) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(
            "the starting value of " + variable.name() + " must be finite, not " + value);
      }
      // The order tells which value is the latest for a variable whose bounds were changed.
      if (!successors.isEmpty()) {
        start.remove(variable);
      }
      start.put(Objects.requireNonNull(variable), value);
      return this;
    }

    /**
     * Suggests a start for many variables, such as the solution of an earlier result.
     *
     * @throws IllegalArgumentException if a value is not finite
     */
    public Builder startAt(Map<Variable, Double> point) {
      point.forEach(this::startAt);
      return this;
    }

    /**
     * Gives an integer variable a branching priority. Of the integers that are fractional at a
     * node, one with the highest is branched on. It is a hint, which bears on the time and not on
     * the optimum; a continuous variable's is ignored.
     */
    public Builder priority(Variable variable, int priority) {
      // The order tells which is the latest for a variable whose bounds were changed.
      priorities.remove(variable);
      priorities.put(Objects.requireNonNull(variable), priority);
      return this;
    }

    /**
     * Returns the problem.
     *
     * @throws IllegalArgumentException if two variables have the same name, or changed bounds reach
     *     beyond those within which a {@link Declared} function was declared
     */
    public Problem build() {
      return new Problem(successors.isEmpty() ? this : withSuccessors());
    }

    private Builder withSuccessors() {
      List<Expression> roots = new ArrayList<>(List.of(objective));
      constraints.forEach(row -> roots.add(row.body()));
      Map<Variable, Variable> replaced = new HashMap<>();
      for (Variable variable : Expressions.variables(roots)) {
        replaced.put(variable, current(variable));
      }
      List<Expression> images = Expressions.substitute(roots, replaced);
      Declared.requireDeclaredBounds(images);
      Builder changed = new Builder(sense, images.get(0));
      declared.forEach(variable -> changed.declared.add(current(variable)));
      for (int i = 0; i < constraints.size(); i++) {
        Constraint row = constraints.get(i);
        changed.subjectTo(images.get(i + 1).between(row.lower(), row.upper()).named(row.name()));
      }
      start.forEach((variable, value) -> changed.start.put(current(variable), value));
      priorities.forEach((variable, priority) -> changed.priority(current(variable), priority));
      return changed;
    }

    private Variable current(Variable variable) {
      return successors.getOrDefault(variable.origin(), variable);
    }
  }
}
