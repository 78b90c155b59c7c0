package org.cleave.quadratic.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.quadratic.internal.program.QuadraticProgram;

/** Reads a problem as a dense quadratic program, and declines one that is none. */
final class Recognizer {
  private final Problem problem;
  private final Budget budget;
  private final Terms objective;
  private final Map<Variable, Integer> positions;

  /** The factors met so far. In a matrix given entry by entry, each variable is met many times. */
  private final Map<Expression, AffineForm> factors = new HashMap<>();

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
    return new Row(
        form.indices(),
        form.coefficients(),
        Rounding.addDown(constraint.lower(), -form.constant()),
        Rounding.addUp(constraint.upper(), -form.constant()));
  }

  private double[][] form() {
    int n = positions.size();
    double[][] form = new double[n + 1][n + 1];
    form[n][n] = objective.constant();
    AffineForm one = AffineForm.of(1, Map.of());
    for (Map.Entry<Expression, Double> weighted : objective.weights().entrySet()) {
      budget.check();
      Expression term = weighted.getKey();
      List<Expression> pair = Expressions.factorsOf(term);
      if (pair.isEmpty()) {
        addProduct(form, weighted.getValue(), factor(term), one);
      } else {
        addProduct(form, weighted.getValue(), factor(pair.get(0)), factor(pair.get(1)));
      }
    }
    for (int j = 0; j <= n; j++) {
      for (int k = 0; k < j; k++) {
        form[j][k] = (form[j][k] + form[k][j]) / 2;
        form[k][j] = form[j][k];
      }
    }
    return form;
  }

  private AffineForm factor(Expression expression) {
    AffineForm form = factors.get(expression);
    if (form == null) {
      form = AffineForm.of(expression, positions).orElseThrow(Recognizer::notQuadratic);
      factors.put(expression, form);
    }
    return form;
  }

  private static void addProduct(
      double[][] form, double weight, AffineForm left, AffineForm right) {
    for (int k = 0; k < left.size(); k++) {
      addMultiple(form[left.index(k)], weight * left.coefficient(k), right);
    }
    addMultiple(form[form.length - 1], weight * left.constant(), right);
  }

  private static void addMultiple(double[] row, double weight, AffineForm affine) {
    for (int k = 0; k < affine.size(); k++) {
      row[affine.index(k)] += weight * affine.coefficient(k);
    }
    row[row.length - 1] += weight * affine.constant();
  }
}
