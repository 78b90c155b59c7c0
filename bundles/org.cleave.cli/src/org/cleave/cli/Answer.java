package org.cleave.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.report.internal.infeasible.Shortfall;
import org.cleave.report.internal.infeasible.Tolerance;

/** A result with its problem, and the optional parts that the user asked to see. */
record Answer(
    Result result,
    Problem problem,
    boolean withDuals,
    boolean withSolutions,
    Remedies.Findings findings) {
  private static final int MISS_DIGITS = 2;
  private static final int TOLERANCE_DIGITS = 15;

  /** Stands for a model that was not read in time. */
  static final Problem UNREAD = Problem.minimize(Constant.of(0)).build();

  Answer(Result result, Problem problem, boolean withDuals, boolean withSolutions) {
    this(result, problem, withDuals, withSolutions, Remedies.Findings.NONE);
  }

  List<Constraint> constraints() {
    return problem.constraints();
  }

  /**
   * Returns the reduced costs in the order of the variables, or NaN. Where a degenerate point has
   * no rate, it is the one that goes with the rows' multipliers, as an LP solver's is.
   */
  double[] reducedCosts() {
    List<Variable> variables = List.copyOf(result.solution().keySet());
    List<Constraint> constraints = constraints();
    double[] costs =
        variables.stream().mapToDouble(x -> result.reducedCost(x).orElse(Double.NaN)).toArray();
    if (Arrays.stream(costs).anyMatch(Double::isNaN)
        && !constraints.isEmpty()
        && constraints.stream().allMatch(row -> result.multiplier(row).isPresent())) {
      Sum.Builder lagrangian = Sum.builder().add(problem.objective());
      constraints.forEach(row -> lagrangian.add(-result.multiplier(row).orElseThrow(), row.body()));
      double[] slopes =
          lagrangian
              .build()
              .gradientAt(variables, result.values(variables.toArray(Variable[]::new)));
      Arrays.setAll(
          costs,
          j -> Double.isNaN(costs[j]) && Double.isFinite(slopes[j]) ? slopes[j] + 0.0 : costs[j]);
    }
    return costs;
  }

  /** Returns the result's message, with what is to be said of a tolerance. */
  String message() {
    return message(Remedies.TOLERANCE + " ");
  }

  /** Does the same for a user who sets the tolerance by putting this before its value. */
  String message(String toleranceOption) {
    List<String> parts = new ArrayList<>();
    if (!result.message().isEmpty()) {
      parts.add(result.message());
    }
    if (findings.tolerance() > 0) {
      parts.add(
          "each row is widened by " + Numbers.rounded(findings.tolerance(), TOLERANCE_DIGITS));
    }
    findings.miss().ifPresent(miss -> parts.add(remarkOn(miss, toleranceOption)));
    return String.join("; ", parts);
  }

  private String remarkOn(Shortfall miss, String toleranceOption) {
    String amount = Numbers.rounded(miss.amount(), MISS_DIGITS);
    if (result.status() != Status.INFEASIBLE) {
      return "the point's largest miss is " + amount + ", in " + miss.row().name();
    }
    return "a point misses the rows by only "
        + amount
        + "; if the data are rounded, try "
        + toleranceOption
        + Numbers.rounded(Tolerance.enoughFor(miss), 1);
  }
}
