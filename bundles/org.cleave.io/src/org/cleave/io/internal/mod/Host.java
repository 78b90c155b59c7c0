package org.cleave.io.internal.mod;

import java.io.IOException;
import java.util.Map;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/** What runs a script: it solves its problems, and has its standard streams. */
public interface Host {
  /**
   * How a solve ended.
   *
   * @param number AMPL's solve_result_num
   * @param point empty if there is none to go on with
   * @param duals by the names of the constraints that have one
   * @param reducedCosts by the names of the variables that have one
   */
  record Outcome(
      int number,
      String message,
      double bound,
      double seconds,
      Map<Variable, Double> point,
      Map<String, Double> duals,
      Map<String, Double> reducedCosts) {}

  /**
   * Solves a problem.
   *
   * @param options the script's cleave_options
   * @throws Refusal if it cannot take this problem or these options
   */
  Outcome solve(Problem problem, String options) throws Refusal;

  /** Tells the user how a solve ended. */
  void report(String message);

  /** Writes to standard output. */
  void print(String text);

  /** Returns the next line of standard input, or null at its end. */
  @Nullable String readLine() throws IOException;

  /** A reason not to solve, which the script gives its place. */
  final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    public Refusal(@Nullable String reason, Throwable cause) {
      super(reason, cause);
    }
  }
}
