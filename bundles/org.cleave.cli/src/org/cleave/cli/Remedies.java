package org.cleave.cli;

import java.util.Optional;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Problem;
import org.cleave.report.internal.infeasible.Relaxation;
import org.cleave.report.internal.infeasible.Shortfall;
import org.cleave.report.internal.infeasible.Tolerance;

/**
 * What a command does about rows that cannot all hold.
 *
 * @param tolerance by how much each row is widened
 * @param relaxes whether an infeasible model gets its least relaxation
 */
record Remedies(double tolerance, boolean relaxes) {
  static final String TOLERANCE = "--tolerance";
  static final String RELAX = "--relax";

  /**
   * What is known of a result's rows as the model states them.
   *
   * @param miss the largest miss of the result's point; without one, that of a point that comes
   *     near
   */
  record Findings(double tolerance, Optional<Shortfall> miss, Optional<Relaxation> relaxation) {
    static final Findings NONE = new Findings(0, Optional.empty(), Optional.empty());
  }

  static void declareTolerance(Syntax syntax) {
    syntax.option(TOLERANCE, "T", "Widen each row by this much, for rounded data.");
  }

  static Remedies of(Arguments arguments, boolean relaxes) {
    double[] tolerance = {0};
    Setting.take(arguments, TOLERANCE, text -> tolerance[0] = toleranceOf(text));
    return new Remedies(tolerance[0], relaxes);
  }

  static double toleranceOf(String text) {
    double tolerance = Setting.number(text);
    if (tolerance < 0 || Double.isInfinite(tolerance)) {
      throw new IllegalArgumentException("the tolerance must be 0 or more, and finite");
    }
    return tolerance;
  }

  /** Returns the problem to solve. */
  Problem widened(Problem stated) {
    return tolerance == 0 ? stated : Tolerance.widen(stated, tolerance);
  }

  /** Returns what a report adds to the model's name. */
  String caption() {
    return tolerance == 0 ? "" : ", with each row widened by " + tolerance;
  }

  /** Looks into a result of {@link #widened}, within what is left of the options' time limit. */
  Findings after(Result result, Solver solver, Problem stated, Options options, Terminal terminal) {
    if (result.status() != Status.INFEASIBLE) {
      Optional<Shortfall> miss =
          tolerance == 0 ? Optional.empty() : Tolerance.largestMiss(stated, result);
      return new Findings(tolerance, miss, Optional.empty());
    }
    SolveListener clock =
        new SolveListener() {
          @Override
          public boolean isCancelled() {
            return terminal.isInterrupted();
          }
        };
    try {
      Optional<Shortfall> near =
          Tolerance.nearMiss(
              solver, stated, result, SolveCommand.withTimeLeft(options, terminal), clock);
      Options left = SolveCommand.withTimeLeft(options, terminal);
      return new Findings(
          tolerance,
          near,
          relaxes ? Optional.of(Relaxation.find(solver, stated, left, clock)) : Optional.empty());
    } catch (UnsupportedProblemException refusal) {
      if (relaxes) {
        terminal.note("warning: there is no relaxation: " + refusal.getMessage());
      }
      return new Findings(tolerance, Optional.empty(), Optional.empty());
    }
  }
}
