package org.cleave.engine.internal.point;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.reform.internal.range.WholeNumbers;
import org.jspecify.annotations.Nullable;

/** Finds the variables and constraints that a user holds in a problem. Any thread may use it. */
public final class Positions {
  /** A problem copies a constraint to number it, so one is known by what it says. */
  private record Condition(double lower, Expression body, double upper) {
    static Condition of(Constraint row) {
      return new Condition(row.lower(), row.body(), row.upper());
    }
  }

  private static final int AMBIGUOUS = -1;

  private final Problem problem;
  private @Nullable Map<Variable, Integer> columns;
  private final Map<Condition, Integer> rowsByCondition = new HashMap<>();
  private final Map<String, Integer> rowsByName = new HashMap<>();

  public Positions(Problem problem) {
    this.problem = problem;
  }

  public synchronized int of(Variable variable) {
    if (columns == null) {
      columns = Expressions.positions(problem.variables());
    }
    return Objects.requireNonNull(columns.get(problem.variable(variable)));
  }

  /** A constraint whose sides or whose variables' bounds were changed is known by its name. */
  public synchronized int of(Constraint row) {
    if (rowsByName.isEmpty()) {
      List<Constraint> rows = problem.constraints();
      for (int i = 0; i < rows.size(); i++) {
        rowsByCondition.putIfAbsent(Condition.of(rows.get(i)), i);
        rowsByName.merge(rows.get(i).name(), i, (first, second) -> AMBIGUOUS);
      }
    }
    int position =
        rowsByCondition.getOrDefault(
            Condition.of(row), rowsByName.getOrDefault(row.name(), AMBIGUOUS));
    if (position == AMBIGUOUS) {
      throw new NoSuchElementException(row + " is not a constraint of the problem");
    }
    return position;
  }

  public double valueAt(double[] point, Expression expression) {
    return expression instanceof Variable variable
        ? point[of(variable)]
        : expression.valueAt(variable -> point[of(variable)]);
  }

  /** A zero coefficient drops a member of an array from the problem, and then any value will do. */
  public double[] valuesAt(double[] point, Expression... expressions) {
    ToDoubleFunction<Variable> value =
        variable -> hasNameOf(variable) ? point[of(variable)] : nearestToZero(variable);
    return Arrays.stream(expressions)
        .mapToDouble(
            term -> term instanceof Variable x ? value.applyAsDouble(x) : term.valueAt(value))
        .toArray();
  }

  private boolean hasNameOf(Variable variable) {
    try {
      problem.variable(variable.name());
      return true;
    } catch (NoSuchElementException absent) {
      return false;
    }
  }

  private static double nearestToZero(Variable variable) {
    Interval stated = StatedNumbers.rangeOf(variable);
    Interval range = variable.isInteger() ? WholeNumbers.within(stated) : stated;
    return range.isEmpty() ? Double.NaN : Math.max(range.lower(), Math.min(range.upper(), 0));
  }
}
