package org.cleave.quadratic.internal;

import java.util.Map;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.QuadraticExpansion;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.quadratic.internal.program.DenseProgram;
import org.cleave.reform.internal.view.ProblemRows;

/** Reads a problem as a dense quadratic program, and declines one that is none. */
final class Recognizer {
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

  private static UnsupportedProblemException notQuadratic() {
    return new UnsupportedProblemException("the objective is not quadratic");
  }

  DenseProgram program() {
    ProblemRows rows = preparation.rows();
    if (!rows.nonlinear().isEmpty()) {
      throw new UnsupportedProblemException(
          "the constraint " + rows.nonlinear().get(0).name() + " is not linear");
    }
    return new DenseProgram(form(), rows.linear());
  }

  private double[][] form() {
    int n = positions.size();
    double[][] form = new double[n + 1][n + 1];
    QuadraticExpansion.of(problem.objective(), positions, preparation)
        .orElseThrow(Recognizer::notQuadratic)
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
