package org.cleave.engine.internal.jump;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.part.Part;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.lift.OverflowException;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.view.ProblemRows;

/**
 * Seeks a point of a large problem as it was written, since presolving and lifting it take seconds.
 * It tries the point nearest to zero, and then a short {@link FeasibilityJump} from there.
 */
public final class EarlyPoint {
  /** A smaller problem reaches the search's own heuristics at once. */
  private static final int LEAST_VARIABLES = 5000;

  /** The jump ends after this work for each entry without progress, or that in all. */
  private static final long STALL_WORK = 20;

  private static final long MOST_WORK = 200;

  private EarlyPoint() {}

  /** Returns a point that seems to meet the bounds and the rows, if the problem is linear. */
  public static Optional<double[]> of(Problem problem, Budget budget) {
    List<Variable> variables = problem.variables();
    if (variables.size() < LEAST_VARIABLES
        || Part.switchedOff().contains(Part.EARLY_POINT)
        || !Terms.of(problem.objective()).isAffine()) {
      return Optional.empty();
    }
    double[] start = variables.stream().mapToDouble(EarlyPoint::nearestToZero).toArray();
    if (problem.constraints().stream().allMatch(EarlyPoint::holdsNearZero)) {
      return Optional.of(start);
    }
    // Moves of one variable seldom meet the equations of a continuous problem.
    boolean mayJump =
        variables.stream().anyMatch(Variable::isInteger)
            || problem.constraints().stream().noneMatch(row -> row.lower() == row.upper());
    try {
      return mayJump ? jump(problem, start, new Meter(budget)) : Optional.empty();
    } catch (OverflowException reportedLater) {
      return Optional.empty();
    }
  }

  private static double nearestToZero(Variable variable) {
    double value = Math.max(variable.lower(), Math.min(variable.upper(), 0));
    return variable.isInteger() ? Math.copySign(Math.ceil(Math.abs(value)), value) + 0.0 : value;
  }

  private static boolean holdsNearZero(Constraint row) {
    double value = valueNearZero(row.body());
    return row.lower() <= value && value <= row.upper();
  }

  /** Returns NaN for anything but a variable or a flat sum of them. */
  private static double valueNearZero(Expression body) {
    if (!(body instanceof Sum sum)) {
      return body instanceof Variable variable ? nearestToZero(variable) : Double.NaN;
    }
    double value = sum.constant();
    List<Expression> terms = sum.operands();
    for (int k = 0; k < terms.size(); k++) {
      value +=
          terms.get(k) instanceof Variable x ? sum.coefficient(k) * nearestToZero(x) : Double.NaN;
    }
    return value;
  }

  private static Optional<double[]> jump(Problem problem, double[] start, Meter work) {
    ProblemRows rows = new ProblemRows(problem, work);
    Box box = boxOf(problem.variables());
    if (box.isEmpty() || !rows.nonlinear().isEmpty()) {
      return Optional.empty();
    }
    FeasibilityJump jump =
        new FeasibilityJump(
            rows.linear(),
            costsOf(problem),
            List.of(),
            box,
            start.length,
            new SplittableRandom(0),
            work);
    return jump.search(start, STALL_WORK * jump.entries(), MOST_WORK * jump.entries());
  }

  private static Box boxOf(List<Variable> variables) {
    double[] lower = new double[variables.size()];
    double[] upper = new double[lower.length];
    boolean[] integer = new boolean[lower.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    Box box = new Box(lower, upper, integer);
    for (int j = 0; j < lower.length; j++) {
      integer[j] = variables.get(j).isInteger();
      box.narrow(j, variables.get(j).lower(), variables.get(j).upper());
    }
    return box;
  }

  private static Row costsOf(Problem problem) {
    Expression objective = problem.objective();
    AffineForm form =
        AffineForm.of(
                problem.sense() == Sense.MINIMIZE ? objective : objective.negated(),
                Expressions.positions(problem.variables()))
            .orElseThrow();
    return new Row(form.indices(), form.coefficients(), 0, 0);
  }
}
