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

  /** Starts a problem that minimizes. A constant objective asks for any feasible point. */
  public static Builder minimize(Expression objective) {
    return new Builder(Sense.MINIMIZE, objective);
  }

  /** Starts a problem that maximizes. */
  public static Builder maximize(Expression objective) {
    return new Builder(Sense.MAXIMIZE, objective);
  }

  /** Returns whether the objective is minimized or maximized. */
  public Sense sense() {
    return sense;
  }

  /** Returns the objective. */
  public Expression objective() {
    return objective;
  }

  /** Returns the constraints in the order given; each has a name. */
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
      this.sense = sense;
      this.objective = Objects.requireNonNull(objective);
    }

    /** Declares variables. That fixes their order, and keeps those that nothing uses. */
    public Builder variables(List<Variable> variables) {
      declared.addAll(variables);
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

    /** Suggests where a local search should start. */
    public Builder startAt(Variable variable, double value) {
      start.put(variable, Constant.requireFinite(value));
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
