package org.cleave.io.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.QuadraticForm;

/** A problem multiplied out, as LP and MPS files need it. */
public final class QuadraticProblem {
  /** A constraint whose constant has been moved to its sides. */
  public record Row(String name, double lower, QuadraticForm body, double upper) {}

  private final String file;
  private final Map<Variable, Integer> positions;
  private final QuadraticForm objective;
  private final List<Row> rows = new ArrayList<>();

  /**
   * Throws a fault of the file if the problem is not quadratic.
   *
   * @param keepsRange whether the format can state a row with two different finite sides as one
   */
  public QuadraticProblem(Problem problem, Names names, String file, Predicate<Row> keepsRange) {
    this.file = file;
    positions = Expressions.positions(problem.variables());
    objective = form(problem.objective(), "the objective");
    for (Variable variable : problem.variables()) {
      requireStatable(variable.lower(), variable.name());
      requireStatable(variable.upper(), variable.name());
    }
    for (int i = 0; i < problem.constraints().size(); i++) {
      Constraint constraint = problem.constraints().get(i);
      QuadraticForm body = form(constraint.body(), "the constraint " + constraint.name());
      double lower =
          requireStatable(constraint.lower() - body.affine().constant(), constraint.name());
      double upper =
          requireStatable(constraint.upper() - body.affine().constant(), constraint.name());
      Row row = new Row(names.row(i), lower, body, upper);
      if (lower == upper
          || lower == Double.NEGATIVE_INFINITY
          || upper == Double.POSITIVE_INFINITY
          || keepsRange.test(row)) {
        rows.add(row);
      } else {
        rows.add(new Row(row.name(), lower, body, Double.POSITIVE_INFINITY));
        rows.add(
            new Row(names.fresh(row.name() + "_upper"), Double.NEGATIVE_INFINITY, body, upper));
      }
    }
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
