package org.cleave.engine.internal.legacy.secant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cleave.engine.internal.legacy.Axes;
import org.cleave.engine.internal.legacy.algebra.AffineForm;
import org.cleave.engine.internal.legacy.algebra.Row;
import org.cleave.engine.internal.legacy.split.ConcaveSquare;
import org.cleave.engine.internal.legacy.split.CurvatureSplit;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/** Finds the linear forms that the method dc branched on, with its columns in their order. */
public final class SecantAxes {
  private final Columns columns;
  private final List<Integer> axes = new ArrayList<>();

  private SecantAxes(Problem problem, Budget budget) {
    columns = new Columns(problem.variables());
    TermReader reader = new TermReader(columns);
    Polynomial objective = new Polynomial(problem.objective(), 1, columns, budget);
    objective.others().forEach(reader::read);
    problem.constraints().forEach(row -> read(row, budget));
    objective.multiplyOut();
    MissingBounds.propagate(columns, budget);
    Set<Integer> concave = new TreeSet<>();
    for (ConcaveSquare square :
        CurvatureSplit.of(objective.hessianLines(), columns.widths(), columns.rows, budget)
            .squares()) {
      Row form = square.form();
      boolean isColumn = form.size() == 1 && Math.abs(form.value(0)) == 1;
      concave.add(
          isColumn
              ? form.column(0)
              : columns.define(form, 0, "eigenvector " + (concave.size() + 1)));
    }
    concave.addAll(reader.chains);
    axes.addAll(concave);
    reader.creases.forEach(
        (column, creases) -> {
          int own =
              concave.contains(column)
                  ? columns.define(Columns.only(column), 0, columns.name(column))
                  : column;
          columns.cutIntoPieces(own, 2 * creases);
          axes.add(own);
        });
  }

  public static Axes of(Problem problem, Budget budget) {
    SecantAxes found = new SecantAxes(problem, budget);
    List<String> words = new ArrayList<>(found.axes.stream().map(found.columns::name).toList());
    words.add(found.fingerprint());
    return new Axes(found.formulas(problem.variables()), words);
  }

  /** A quadratic row counts only for the columns that it adds. */
  private void read(Constraint row, Budget budget) {
    AffineForm form = columns.affine(row.body()).orElse(null);
    if (form == null) {
      new Polynomial(row.body(), row.upper() < Double.POSITIVE_INFINITY ? 1 : -1, columns, budget)
          .multiplyOut();
    } else {
      columns.rows.add(
          new Row(
              form.indices(),
              form.coefficients(),
              row.lower() - form.constant(),
              row.upper() - form.constant()));
    }
  }

  private String fingerprint() {
    StringBuilder text = new StringBuilder("dc 1 ");
    axes.forEach(column -> text.append(column).append(' '));
    for (Columns.Definition definition : columns.definitions) {
      text.append(';').append(definition.column());
      text.append('=').append(Double.doubleToLongBits(definition.constant()));
      Row form = definition.form();
      for (int k = 0; k < form.size(); k++) {
        text.append(' ').append(form.column(k));
        text.append(':').append(Double.doubleToLongBits(form.value(k)));
      }
    }
    return text.toString();
  }

  /** An axis that is no function of the variables is the constant 0. */
  private List<Expression> formulas(List<Variable> variables) {
    Map<Integer, Expression> meanings = new HashMap<>();
    variables.forEach(variable -> meanings.put(meanings.size(), variable));
    for (Columns.Definition definition : columns.definitions) {
      Row form = definition.form();
      Sum.Builder sum = Sum.builder().add(definition.constant());
      boolean known = true;
      for (int k = 0; k < form.size(); k++) {
        known &= meanings.containsKey(form.column(k));
        sum.add(form.value(k), meanings.getOrDefault(form.column(k), Constant.of(0)));
      }
      if (known) {
        meanings.put(definition.column(), sum.build());
      }
    }
    return axes.stream().map(column -> meanings.getOrDefault(column, Constant.of(0))).toList();
  }
}
