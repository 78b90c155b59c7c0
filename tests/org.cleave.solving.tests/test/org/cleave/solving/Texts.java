package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;
import org.cleave.model.Sense;

/** Reads and solves models that a test spells out. */
final class Texts {
  static final Solver SOLVER = Solver.create();

  private Texts() {}

  static Problem read(String model) {
    try {
      return ModelReader.create().read("test.mod", model);
    } catch (ModelException mistake) {
      throw new AssertionError(model, mistake);
    }
  }

  static Result solve(String model, long nodeLimit) {
    return SOLVER.solve(read(model), Options.builder().threads(1).nodeLimit(nodeLimit).build());
  }

  /** Asserts the status and the value, and that the bound does not pass the true optimum. */
  static void assertProves(double optimum, Problem problem, Result result) {
    assertEquals(Status.OPTIMAL, result.status(), result.message());
    assertEquals(optimum, result.objective().orElseThrow(), 2e-6 + 1e-4 * Math.abs(optimum));
    double sign = problem.sense() == Sense.MINIMIZE ? 1 : -1;
    assertTrue(
        sign * (result.bound() - optimum) <= 1e-9 * (1 + Math.abs(optimum)),
        "bound " + result.bound());
  }
}
