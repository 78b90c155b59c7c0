package org.cleave.cli;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Constraint;
import org.cleave.report.internal.infeasible.Shortfall;
import org.cleave.report.internal.infeasible.Tolerance;

/** A result with its model's constraints, and the optional parts that the user asked to see. */
record Answer(
    Result result,
    List<Constraint> constraints,
    boolean withDuals,
    boolean withSolutions,
    Remedies.Findings findings) {
  private static final int MISS_DIGITS = 2;
  private static final int TOLERANCE_DIGITS = 15;

  Answer(Result result, List<Constraint> constraints, boolean withDuals, boolean withSolutions) {
    this(result, constraints, withDuals, withSolutions, Remedies.Findings.NONE);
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
