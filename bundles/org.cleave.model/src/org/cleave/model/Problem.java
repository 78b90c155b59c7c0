package org.cleave.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

  private Problem(Builder builder) {
    sense = builder.sense;
    objective = builder.objective;
    constraints = List.copyOf(builder.constraints);
    start = Collections.unmodifiableMap(new LinkedHashMap<>(builder.start));
    List<Expression> roots = new ArrayList<>(builder.declared);
    roots.addAll(expressions());
    roots.addAll(start.keySet());
    variables = Expressions.variables(roots);
    Set<String> names = new HashSet<>();
    for (Variable variable : variables) {
      if (!names.add(variable.name())) {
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

  /** Starts a problem with all that this one has, so that more can be added. */
  public Builder toBuilder() {
    Builder copy = builder(sense, objective).variables(variables).subjectTo(constraints);
    copy.start.putAll(start);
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

  /** Returns the starting values that were given. They are hints, and need not be feasible. */
  public Map<Variable, Double> start() {
    return start;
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

  /** Collects the parts of a problem. */
  public static final class Builder {
    private final Sense sense;
    private final Expression objective;
    private final List<Variable> declared = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Map<Variable, Double> start = new LinkedHashMap<>();

    private Builder(Sense sense, Expression objective) {
      this.sense = Objects.requireNonNull(sense);
      this.objective = Objects.requireNonNull(objective);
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
     * Suggests where a local search should start.
     *
     * @throws IllegalArgumentException if the value is not finite
     */
    public Builder startAt(Variable variable, double value) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(
            "the starting value of " + variable.name() + " must be finite, not " + value);
      }
      start.put(Objects.requireNonNull(variable), value);
      return this;
    }

    /**
     * Returns the problem.
     *
     * @throws IllegalArgumentException if two variables have the same name
     */
    public Problem build() {
      return new Problem(this);
    }
  }
}
