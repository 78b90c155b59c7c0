package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A saved tree outlives its plan: another lifting, another method or another machine goes on. */
class CarryingTest {
  private static final String ROTATED =
      """
      set N := 1..8;
      var x {N} >= -1, <= 2;
      minimize f: sum {j in N} (0.3 * x[j]^2 + cos(3 * j) * x[j])
        - sum {k in 1..4} (sum {j in N} sin(j * k + k^2) * x[j])^2 / 4;
      subject to some {i in 1..6}: sum {j in N} cos(i * j + j^2) * x[j] <= 1;
      """;

  private static final String MIXED =
      """
      set N := 1..16;
      var n {N} integer >= 0, <= 4;
      var x {1..2} >= -2, <= 3;
      maximize f: sum {j in N} (7 + 0.5 * sin(j^2)) * n[j] + sin(3 * x[1] + x[2]) * x[2] - x[1]^2;
      subject to load {i in 1..3}: sum {j in N} (5 + 3 * cos(i * j^2 + i)) * n[j] + x[1] <= 41.5;
      """;

  private static final String SCHEDULE =
      """
      set N := 1..6;
      param length {j in N} := 2 + (j * j) mod 5;
      var start {N} >= 0, <= 40;
      minimize f: sum {j in N} (3 + 2 * sin(j)) * start[j];
      subject to apart {i in N, j in N: i < j}:
        start[i] + length[i] <= start[j] or start[j] + length[j] <= start[i];
      """;

  private static final SolveListener NO_RESTART =
      new SolveListener() {
        @Override
        public void warned(String message) {
          assertFalse(message.contains("checkpoint"), message);
        }
      };

  @TempDir private Path folder;

  /**
   * A built-in method under a name that no checkpoint knows, so its plan is never the saved one.
   */
  private record Relifted(ObjectiveType type) implements ObjectiveType {
    @Override
    public String name() {
      return type.name() + "-relifted";
    }

    @Override
    public String description() {
      return type.description();
    }

    @Override
    public boolean takesIntegers() {
      return type.takesIntegers();
    }

    @Override
    public Plan plan(Problem problem, Budget budget) {
      return type.planWhenNamed(problem, budget);
    }
  }

  private static Problem model(String name) throws ModelException {
    return switch (name) {
      case "rotated" -> Texts.read(ROTATED);
      case "schedule" -> Texts.read(SCHEDULE);
      case "mixed" -> Texts.read(MIXED);
      default -> ModelReader.create().read(Path.of("test/checkpoints", name + ".mod"));
    };
  }

  private static Solver successor(String method) {
    return Solver.of(
        new Relifted(
            Texts.SOLVER.catalog().objectiveTypes().stream()
                .filter(type -> type.name().equals(method))
                .findFirst()
                .orElseThrow()
                .get()));
  }

  private Options.Builder saving() {
    return Options.builder().threads(1).checkpoint(folder.resolve("search"));
  }

  private Options.Builder resuming() {
    return saving().resume(folder.resolve("search"));
  }

  private Result inShortRuns(Solver solver, Problem problem) {
    Result result = solver.solve(problem, resuming().nodeLimit(7).build(), NO_RESTART);
    for (long limit = 8; result.status() == Status.NODE_LIMIT; limit *= 2) {
      result = solver.solve(problem, resuming().nodeLimit(limit).build(), NO_RESTART);
    }
    return result;
  }

  private static double optimumOf(Problem problem) {
    Options tight = Options.builder().gap(1e-7).threads(1).build();
    return Texts.SOLVER.solve(problem, tight).objective().orElseThrow();
  }

  @ParameterizedTest(name = "{0}: from {1} to {2}")
  @CsvSource({
    "rotated, dc, dc",
    "rotated, dc, envelope",
    "rotated, dc, quadratic",
    "rotated, envelope, dc",
    "knapsack, muu-oettli, dc",
    "clique, quadratic, quadratic",
    "depot, vertex, vertex",
    "waves, envelope, envelope",
    "mixed, envelope, envelope",
    "schedule, envelope, envelope"
  })
  void anotherPlanKeepsTheRegions(String name, String from, String to) throws ModelException {
    Problem problem = model(name);
    Result saved = Texts.SOLVER.solve(problem, saving().method(from).nodeLimit(5).build());
    assertTrue(saved.openNodes() > 0);
    Solver later = successor(to);
    Result kept = later.solve(problem, resuming().nodeLimit(0).build(), NO_RESTART);
    assertEquals(to + "-relifted", kept.method());
    assertEquals(saved.nodes(), kept.nodes());
    assertTrue(kept.openNodes() > 0);
    assertEquals(saved.bound(), kept.bound(), 1e-9 * Math.abs(saved.bound()));
    Texts.assertProves(optimumOf(problem), problem, inShortRuns(later, problem));
  }

  /** Were the boxes not honoured, each saved region would cost a search of the whole problem. */
  @ParameterizedTest
  @CsvSource({"rotated, dc", "waves, envelope", "mixed, envelope", "schedule, envelope"})
  void whatWasClosedStaysClosed(String name, String method) throws ModelException {
    Problem problem = model(name);
    long whole = Texts.SOLVER.solve(problem, saving().method(method).build()).nodes();
    Result saved =
        Texts.SOLVER.solve(problem, saving().method(method).nodeLimit(whole * 4 / 5).build());
    Result result = successor(method).solve(problem, resuming().build(), NO_RESTART);
    Texts.assertProves(optimumOf(problem), problem, result);
    assertTrue(result.nodes() - saved.nodes() < whole, result.nodes() + " against " + whole);
  }

  @ParameterizedTest
  @CsvSource({"mixed", "schedule"})
  void integerBranchingsAreSaved(String name) throws ModelException {
    Problem problem = model(name);
    Result saved = Texts.SOLVER.solve(problem, saving().nodeLimit(5).build(), NO_RESTART);
    assertTrue(saved.openNodes() > 1);
    Texts.assertProves(optimumOf(problem), problem, inShortRuns(Texts.SOLVER, problem));
  }

  @Test
  void theLastBitOfAComputedNumberMayDifferButNoDatum() throws IOException {
    String text = Files.readString(Path.of("test/checkpoints/waves.mod")) + "\nvar z >= %s, <= %s;";
    double computed = Math.sin(1);
    Problem here = Texts.read(text.formatted(computed, 2));
    Problem there = Texts.read(text.formatted(Math.nextUp(computed), 2));
    Result saved = Texts.SOLVER.solve(here, saving().nodeLimit(5).build());
    for (String other :
        List.of(text.formatted(computed + 1e-11, 2), text.formatted(computed, "2.000000000001"))) {
      assertThrows(
          CheckpointException.class,
          () -> Texts.SOLVER.solve(Texts.read(other), resuming().build()));
    }
    Result kept = Texts.SOLVER.solve(there, resuming().nodeLimit(0).build(), NO_RESTART);
    assertEquals(saved.nodes(), kept.nodes());
    Texts.assertProves(optimumOf(here), there, inShortRuns(Texts.SOLVER, there));
  }
}
