package org.cleave.quadratic.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.QuadraticExpansion;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.algebra.Transposition;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.quadratic.internal.program.QuadraticProgram;

/** Reads a problem as a dense quadratic program, and declines one that is none. */
final class Recognizer {
  private final Problem problem;
  private final Budget budget;
  private final Terms objective;
  private final Map<Variable, Integer> positions;

  Recognizer(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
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

  private static UnsupportedProblemException notQuadratic() {
    return new UnsupportedProblemException("the objective is not quadratic");
  }

  QuadraticProgram program() {
    List<Row> rows = new ArrayList<>();
    for (Constraint constraint : problem.constraints()) {
      budget.check();
      rows.add(rowOf(constraint));
    }
    return new QuadraticProgram(form(), rows);
  }

  private Row rowOf(Constraint constraint) {
    Optional<AffineForm> body = AffineForm.of(constraint.body(), positions);
    if (body.isEmpty()) {
      throw new UnsupportedProblemException(
          "the constraint " + constraint.name() + " is not linear");
    }
    AffineForm form = body.get();
    Interval sides = Transposition.sides(form.constant(), constraint.lower(), constraint.upper());
    return new Row(form.indices(), form.coefficients(), sides.lower(), sides.upper());
  }

  private double[][] form() {
    int n = positions.size();
    double[][] form = new double[n + 1][n + 1];
    QuadraticExpansion.of(problem.objective(), positions, budget::check)
        .orElseThrow(Recognizer::notQuadratic)
        .lines(budget::check)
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
