package org.cleave.io.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.QuadraticForm;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.logic.BinaryTest;
import org.cleave.model.internal.logic.Junction;
import org.cleave.model.internal.logic.Logic;
import org.cleave.model.internal.logic.LogicFunction;
import org.cleave.model.internal.logic.OrderedSet;
import org.jspecify.annotations.Nullable;

/** A problem multiplied out, as LP and MPS files need it. */
public final class QuadraticProblem {
  /** The value that a column must have for a row to count. */
  public record Indicator(String column, int value) {}

  /** A constraint whose constant has been moved to its sides. */
  public record Row(
      String name, double lower, QuadraticForm body, double upper, @Nullable Indicator indicator) {}

  /** A variable. One that is semicontinuous may also be 0. */
  public record Column(
      String name, double lower, double upper, boolean integer, boolean semicontinuous) {}

  /** A special ordered set of columns, in their order. */
  public record ColumnSet(String name, int type, List<String> members) {}

  private final String file;
  private final Names names;
  private final Predicate<Row> keepsRange;
  private final Map<Variable, Integer> positions;
  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<ColumnSet> sets = new ArrayList<>();
  private QuadraticForm objective;
  private @Nullable String unitColumn;

  /**
   * Throws a fault of the file if the problem is not quadratic.
   *
   * @param keepsRange whether the format can state a row with two different finite sides as one
   */
  public QuadraticProblem(Problem problem, Names names, String file, Predicate<Row> keepsRange) {
    this.file = file;
    this.names = names;
    this.keepsRange = keepsRange;
    positions = Expressions.positions(problem.variables());
    objective = form(problem.objective(), "the objective");
    for (Variable variable : problem.variables()) {
      columns.add(
          column(
              variable, names.variable(columns.size()), variable.lower(), variable.upper(), false));
    }
    for (int i = 0; i < problem.constraints().size(); i++) {
      Constraint constraint = problem.constraints().get(i);
      if (Logic.isLogical(constraint)) {
        addCondition(constraint.body(), constraint.name(), names.row(i));
      } else {
        addRow(constraint, names.row(i), null);
      }
    }
    double constant = objective.affine().constant();
    if (constant != 0 && isLinear()) {
      Variable unit = Variable.of(names.fresh("constant"), 1, 1);
      positions.put(unit, columns.size());
      columns.add(column(unit, unit.name(), 1, 1, false));
      objective =
          form(problem.objective().minus(constant).plus(unit.times(constant)), "the objective");
      unitColumn = unit.name();
    }
  }

  /** GLPK needs whole bounds on an integer column. */
  private Column column(
      Variable variable, String name, double lower, double upper, boolean semicontinuous) {
    boolean integer = variable.isInteger();
    return new Column(
        name,
        requireStatable(integer ? leastWhole(lower) : lower, variable.name()),
        requireStatable(integer ? 0 - leastWhole(-upper) : upper, variable.name()),
        integer,
        semicontinuous);
  }

  private static double leastWhole(double bound) {
    return Math.ceil(bound + StatedNumbers.lostPart(bound) - StatedNumbers.cancellationIn(bound))
        + 0.0;
  }

  private Column columnOf(Expression variable) {
    return columns.get(Objects.requireNonNull(positions.get((Variable) variable)));
  }

  private void addRow(Constraint constraint, String name, @Nullable Indicator indicator) {
    QuadraticForm body = form(constraint.body(), "the constraint " + constraint.name());
    Sides sides = Sides.of(constraint, body.affine().constant());
    double lower = requireStatable(sides.lower(), constraint.name());
    double upper = requireStatable(sides.upper(), constraint.name());
    Row row = new Row(name, lower, body, upper, indicator);
    if (lower == upper
        || lower == Double.NEGATIVE_INFINITY
        || upper == Double.POSITIVE_INFINITY
        || (indicator == null && keepsRange.test(row))) {
      rows.add(row);
    } else {
      rows.add(new Row(name, lower, body, Double.POSITIVE_INFINITY, indicator));
      rows.add(
          new Row(names.fresh(name + "_upper"), Double.NEGATIVE_INFINITY, body, upper, indicator));
    }
  }

  private void addCondition(Expression condition, String owner, String name) {
    Constraint plain = LogicalForms.row(condition);
    LogicalForms.Indicator indicator = LogicalForms.indicator(condition);
    LogicalForms.Semicontinuous semi = LogicalForms.semicontinuous(condition);
    LogicFunction function = Logic.functionOf(condition);
    if (plain != null) {
      addRow(plain.named(owner), name, null);
    } else if (indicator != null) {
      addIndicator(indicator.test(), indicator.row().named(owner), name);
    } else if (semi != null && !columnOf(semi.variable()).semicontinuous()) {
      Variable x = semi.variable();
      columns.set(
          Objects.requireNonNull(positions.get(x)),
          column(x, columnOf(x).name(), semi.range().lower(), semi.range().upper(), true));
    } else if (function instanceof OrderedSet set && OrderedSet.hasDistinctVariables(condition)) {
      sets.add(
          new ColumnSet(
              name,
              set.type(),
              condition.operands().stream().map(x -> columnOf(x).name()).toList()));
    } else if (function instanceof Junction junction && !junction.isOr()) {
      for (int k = 0; k < condition.operands().size(); k++) {
        addCondition(condition.operands().get(k), owner, k == 0 ? name : names.fresh(name));
      }
    } else {
      throw new Fault(
          file,
          "the constraint "
              + owner
              + " is no indicator row, ordered set or semicontinuous variable; write a .mod or .nl file instead");
    }
  }

  /** Readers do not take a fixed column for a binary one, so its row is plain, or left out. */
  private void addIndicator(BinaryTest test, Constraint row, String name) {
    Column column = columnOf(test.variable());
    int value = test.one() ? 1 : 0;
    if (column.lower() < column.upper()) {
      addRow(row, name, new Indicator(column.name(), value));
    } else if (column.lower() == value) {
      addRow(row, name, null);
    }
  }

  /** Returns whether it is a linear program, perhaps in integers, as every reader takes. */
  public boolean isLinear() {
    return objective.entries().isEmpty()
        && sets.isEmpty()
        && columns.stream().noneMatch(Column::semicontinuous)
        && rows.stream().allMatch(row -> row.body().entries().isEmpty() && row.indicator() == null);
  }

  /** Returns the column that carries a linear model's constant: see {@link Portability#UNIT}. */
  public @Nullable String unitColumn() {
    return unitColumn;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<ColumnSet> sets() {
    return sets;
  }

  public QuadraticForm objective() {
    return objective;
  }

  public List<Row> rows() {
    return rows;
  }

  /** Spells a bound or a side, with the customary 1e30 for infinity. */
  public static String limit(double value) {
    return Double.isFinite(value) ? Numbers.text(value) : value < 0 ? "-1e30" : "1e30";
  }

  private QuadraticForm form(Expression expression, String what) {
    QuadraticForm form =
        QuadraticForm.of(expression, positions)
            .orElseThrow(
                () ->
                    new Fault(file, what + " is not quadratic; write a .mod or .nl file instead"));
    boolean finite =
        Double.isFinite(form.affine().constant())
            && Arrays.stream(form.affine().coefficients()).allMatch(Double::isFinite)
            && form.entries().stream().allMatch(entry -> Double.isFinite(2 * entry.coefficient()));
    if (!finite) {
      throw new Fault(file, "a coefficient of " + what + " overflows when it is multiplied out");
    }
    return form;
  }

  private double requireStatable(double limit, String owner) {
    if (Draft.widened(limit) != limit) {
      throw new Fault(
          file,
          "the limit "
              + Numbers.text(limit)
              + " of "
              + owner
              + " would be read as infinite; write a .mod or .nl file instead");
    }
    return limit;
  }
}
