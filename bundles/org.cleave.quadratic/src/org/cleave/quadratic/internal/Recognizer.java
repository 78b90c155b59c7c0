package org.cleave.quadratic.internal;

import java.util.Map;
import java.util.Optional;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.internal.part.Part;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.QuadraticExpansion;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.quadratic.internal.program.DenseRow;
import org.cleave.reform.internal.view.ProblemRows;

/** Reads a problem as a dense quadratic program, and declines one that is none. */
final class Recognizer {
  /** Each quadratic row is a dense matrix, several times over in each thread. */
  private static final int MAX_ROW_ENTRIES = 2_000_000;

  private final Problem problem;
  private final Preparation preparation;
  private final Terms objective;
  private final Map<Variable, Integer> positions;

  Recognizer(Preparation preparation) {
    this.preparation = preparation;
    problem = preparation.problem();
    objective = Terms.of(problem.objective());
    positions = Expressions.positions(problem.variables());
  }

  /** Bounds the number of concave directions without multiplying anything out. */
  int nonconvexTermCount() {
    int count = 0;
    for (Map.Entry<Expression, Double> weighted : objective.weights().entrySet()) {
      Expression term = weighted.getKey();
      if (!(term instanceof Variable)) {
        if (Expressions.factorsOf(term).isEmpty()) {
          throw notQuadratic();
        }
        count += term instanceof Product || weighted.getValue() < 0 ? 1 : 0;
      }
    }
    return count;
  }

  /** Returns the most terms that are not linear in any one row. */
  int mostTermsOfRow() {
    return preparation.rows().nonlinear().stream()
        .mapToInt(
            row ->
                (int)
                    Terms.of(row.body()).weights().keySet().stream()
                        .filter(term -> !(term instanceof Variable))
                        .count())
        .max()
        .orElse(0);
  }

  private static UnsupportedProblemException notQuadratic() {
    return new UnsupportedProblemException("the objective is not quadratic");
  }

  DenseProgram program() {
    ProblemRows rows = preparation.rows();
    double[][] cost = formOf(problem.objective()).orElseThrow(Recognizer::notQuadratic);
    if (!rows.nonlinear().isEmpty() && !preparation.allows(Part.SEMIDEFINITE_ROWS)) {
      throw new UnsupportedProblemException(
          "the constraint " + rows.nonlinear().get(0).name() + " is not linear");
    }
    if ((long) rows.nonlinear().size() * cost.length * cost.length > MAX_ROW_ENTRIES) {
      throw new UnsupportedProblemException(
          "there are too many nonlinear constraints for this size");
    }
    return new DenseProgram(
        cost, rows.linear(), rows.nonlinear().stream().map(this::rowOf).toList());
  }

  private DenseRow rowOf(ProblemRows.Nonlinear row) {
    double[][] form =
        formOf(row.body())
            .orElseThrow(
                () ->
                    new UnsupportedProblemException(
                        "the constraint " + row.name() + " is not quadratic"));
    return new DenseRow(form, row.lower(), row.upper());
  }

  private Optional<double[][]> formOf(Expression expression) {
    return QuadraticExpansion.of(expression, positions, preparation).map(this::formOf);
  }

  private double[][] formOf(QuadraticExpansion expansion) {
    int n = positions.size();
    double[][] form = new double[n + 1][n + 1];
    expansion
        .lines(preparation)
        .forEach(
            (j, line) -> {
              for (int k = 0; k < line.size() && line.column(k) <= j; k++) {
                form[j][line.column(k)] = line.value(k) / 2;
                form[line.column(k)][j] = line.value(k) / 2;
              }
            });
    return form;
  }
}
