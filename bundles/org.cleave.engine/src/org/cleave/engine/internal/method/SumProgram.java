package org.cleave.engine.internal.method;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.curvature.Ranges;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;

/**
 * States a linear problem without rounding. Collecting like terms would round, so each sum gets a
 * column and a defining row, and so does each repeat of a term within one sum.
 */
public final class SumProgram {
  private final Map<Expression, Integer> columns = new HashMap<>();
  private final List<Interval> bounds = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  private SumProgram() {}

  /** Returns the program that minimizes sign · objective. Its first columns are the variables. */
  public static LinearProgram of(Problem linear, int sign) {
    SumProgram sums = new SumProgram();
    List<Expression> roots = new ArrayList<>(linear.variables());
    roots.addAll(linear.expressions());
    List<Expression> order = Expressions.postOrder(roots);
    Ranges ranges = new Ranges(order, Map.of());
    order.forEach(term -> sums.define(term, ranges.of(term)));
    for (Constraint row : linear.constraints()) {
      sums.addRow(Map.of(sums.columnOf(row.body()), 1.0), row.lower(), row.upper());
    }

    LinearProgram program = new LinearProgram(sums.bounds.size());
    for (int j = 0; j < program.columnCount(); j++) {
      program.setBounds(j, sums.bounds.get(j).lower(), sums.bounds.get(j).upper());
    }
    sums.rows.forEach(program::addRow);
    program.setCost(sums.columnOf(linear.objective()), sign);
    return program;
  }

  private void define(Expression term, Interval range) {
    int own = newColumn(range);
    columns.put(term, own);
    if (term instanceof Sum sum) {
      Map<Integer, Double> entries = new HashMap<>(Map.of(own, -1.0));
      for (int i = 0; i < sum.operands().size(); i++) {
        int column = columnOf(sum.operands().get(i));
        entries.put(entries.containsKey(column) ? copyOf(column) : column, sum.coefficient(i));
      }
      addRow(entries, -sum.constant(), -sum.constant());
    } else if (!term.operands().isEmpty()) {
      throw new IllegalArgumentException(term + " is not linear");
    }
  }

  private int copyOf(int column) {
    int copy = newColumn(bounds.get(column));
    addRow(Map.of(column, 1.0, copy, -1.0), 0, 0);
    return copy;
  }

  private int newColumn(Interval range) {
    bounds.add(range);
    return bounds.size() - 1;
  }

  private int columnOf(Expression term) {
    return Objects.requireNonNull(columns.get(term));
  }

  private void addRow(Map<Integer, Double> entries, double lower, double upper) {
    AffineForm form = AffineForm.of(0, entries);
    rows.add(new Row(form.indices(), form.coefficients(), lower, upper));
  }
}
