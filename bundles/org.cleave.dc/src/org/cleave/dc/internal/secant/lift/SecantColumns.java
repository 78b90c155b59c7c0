package org.cleave.dc.internal.secant.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;

/** The problem's variables, the columns that are added to them, and the linear rows on all. */
final class SecantColumns {
  /** A column that equals constant + form·x. */
  record Definition(int column, Row form, double constant) {}

  private static final int MANY = 500;

  final List<Row> rows = new ArrayList<>();
  final List<Definition> definitions = new ArrayList<>();
  private final Map<Variable, Integer> positions;
  private final Map<AffineForm, Integer> defined = new HashMap<>();

  /** What each column stands for; its text is its name. */
  private final List<Object> meanings = new ArrayList<>();

  private double[] lower = {};
  private double[] upper = {};
  private double[] cost = {};

  SecantColumns(List<Variable> variables) {
    positions = Expressions.positions(variables);
    for (Variable variable : variables) {
      add(variable, variable.lower(), variable.upper());
    }
  }

  /** Returns the form that is one column. */
  static Row only(int column) {
    return new Row(new int[] {column}, new double[] {1}, 0, 0);
  }

  int count() {
    return meanings.size();
  }

  /** Returns whether one solve over these rows costs as much as a small problem's whole tree. */
  boolean isLarge() {
    return Math.min(rows.size(), count()) > MANY;
  }

  String name(int column) {
    return meanings.get(column).toString();
  }

  int position(Variable variable) {
    return Objects.requireNonNull(positions.get(variable));
  }

  Optional<AffineForm> affine(Expression expression) {
    return AffineForm.of(expression, positions);
  }

  double lower(int column) {
    return lower[column];
  }

  double upper(int column) {
    return upper[column];
  }

  double width(int column) {
    return upper[column] - lower[column];
  }

  double cost(int column) {
    return cost[column];
  }

  void addCost(int column, double value) {
    cost[column] += value;
  }

  void narrow(int column, double from, double to) {
    lower[column] = Math.max(lower[column], from);
    upper[column] = Math.min(upper[column], to);
  }

  /** Returns each column's scale: its width, or one if it has none. */
  double[] widths() {
    double[] widths = new double[count()];
    for (int j = 0; j < widths.length; j++) {
      double width = width(j);
      widths[j] = width > 0 && width < Double.POSITIVE_INFINITY ? width : 1;
    }
    return widths;
  }

  int add(Object meaning, double from, double to) {
    int column = count();
    if (column == cost.length) {
      lower = Arrays.copyOf(lower, 2 * column + 8);
      upper = Arrays.copyOf(upper, lower.length);
      cost = Arrays.copyOf(cost, lower.length);
    }
    meanings.add(meaning);
    lower[column] = from;
    upper[column] = to;
    return column;
  }

  /** Returns a column that equals a form. Equal forms share one. */
  int columnOf(AffineForm form, Expression meaning) {
    if (form.size() == 1 && form.coefficient(0) == 1 && form.constant() == 0) {
      return form.index(0);
    }
    Integer column = defined.get(form);
    if (column == null) {
      column = define(new Row(form.indices(), form.coefficients(), 0, 0), form.constant(), meaning);
      defined.put(form, column);
    }
    return column;
  }

  /** Returns a new column that equals constant + form·x. */
  int define(Row form, double constant, Object meaning) {
    int column = add(meaning, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    rows.add(new Row(new int[] {column}, new double[] {-1}, -constant, -constant).plus(1, form));
    definitions.add(new Definition(column, form, constant));
    return column;
  }

  /** Adds free columns whose sum is a given column. Returns the first. */
  int cutIntoPieces(int column, int count) {
    int[] indices = new int[count + 1];
    double[] values = new double[count + 1];
    Arrays.fill(values, -1);
    indices[0] = column;
    values[0] = 1;
    for (int k = 1; k <= count; k++) {
      indices[k] = add(meanings.get(column), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    rows.add(new Row(indices, values, 0, 0));
    return indices[1];
  }

  /** Returns a new program with these bounds and rows, and no costs. */
  LinearProgram toProgram() {
    LinearProgram program = new LinearProgram(count());
    for (int j = 0; j < count(); j++) {
      program.setBounds(j, lower[j], upper[j]);
    }
    for (Row row : rows) {
      program.addRow(row);
    }
    return program;
  }
}
