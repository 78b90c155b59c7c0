package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.CheckpointException;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Status;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Problem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each built-in method goes on from a stored file of each version. Users have such files too: when
 * this fails, migrate their regions, and do not store the files anew.
 */
class ResumingTest {
  private static final Path FOLDER = Path.of("test/checkpoints");

  private static final SolveListener NO_WARNINGS =
      new SolveListener() {
        @Override
        public void warned(String message) {
          throw new AssertionError(message);
        }
      };

  @ParameterizedTest(name = "{0} on {1}, version {2}")
  @CsvSource({
    "dc, knapsack, 1",
    "muu-oettli, knapsack, 1",
    "quadratic, clique, 1",
    "vertex, depot, 1",
    "envelope, waves, 1",
    "dc, knapsack, 2",
    "muu-oettli, knapsack, 2",
    "quadratic, clique, 2",
    "vertex, depot, 2",
    "envelope, waves, 2",
    "dc, knapsack, 3",
    "muu-oettli, knapsack, 3",
    "quadratic, clique, 3",
    "vertex, depot, 3",
    "envelope, waves, 3"
  })
  void aStoredSearchEndsInShortRunsAtTheOptimumOfAWholeOne(
      String method, String model, int version, @TempDir Path scratch)
      throws IOException, ModelException {
    Problem problem = ModelReader.create().read(FOLDER.resolve(model + ".mod"));
    Path file =
        Files.copy(
            FOLDER.resolve(method + "-v" + version + ".checkpoint"), scratch.resolve("search"));
    Options.Builder resuming = Options.builder().resume(file).checkpoint(file).threads(1);
    Result result = Texts.SOLVER.solve(problem, resuming.nodeLimit(0).build(), NO_WARNINGS);
    assertEquals(method, result.method());
    assertEquals(5, result.nodes());
    assertTrue(result.openNodes() > 0);

    while (result.status() == Status.NODE_LIMIT) {
      result = Texts.SOLVER.solve(problem, resuming.nodeLimit(10).build(), NO_WARNINGS);
    }
    Result whole = Texts.SOLVER.solve(problem, Options.builder().gap(1e-8).threads(1).build());
    Texts.assertProves(whole.objective().orElseThrow(), problem, result);
  }

  @ParameterizedTest(name = "{0}, version {1}")
  @CsvSource({"cancelled, 1", "cancelled, 2", "residue, 1", "residue, 2"})
  void aStoredSearchOutlivesTheMendingOfItsModelsNumbers(String model, int version)
      throws ModelException {
    Problem problem = ModelReader.create().read(FOLDER.resolve(model + ".mod"));
    Problem started = problem.toBuilder().startAt(problem.variable("x[1]"), 1).build();
    Options.Builder resuming = resuming(model, version);

    Result saved = Texts.SOLVER.solve(started, resuming.nodeLimit(0).build(), NO_WARNINGS);
    Result result =
        Texts.SOLVER.solve(problem, resuming.nodeLimit(Long.MAX_VALUE).build(), NO_WARNINGS);

    assertTrue(saved.nodes() >= 5 && saved.openNodes() > 0, saved::toString);
    Result whole = Texts.SOLVER.solve(problem, Options.builder().gap(1e-8).threads(1).build());
    Texts.assertProves(whole.objective().orElseThrow(), problem, result);
  }

  @ParameterizedTest(name = "{0}, version {1}")
  @CsvSource({"pinned, 1, 5", "floored, 2, 2"})
  void aStoredSearchThatRoundingHadCutShortStartsAgain(String model, int version, double optimum)
      throws ModelException {
    Problem problem = ModelReader.create().read(FOLDER.resolve(model + ".mod"));
    List<String> warnings = new ArrayList<>();
    SolveListener listener =
        new SolveListener() {
          @Override
          public void warned(String message) {
            warnings.add(message);
          }
        };

    Result result = Texts.SOLVER.solve(problem, resuming(model, version).build(), listener);

    Texts.assertProves(optimum, problem, result);
    assertEquals(1, warnings.size(), warnings::toString);
    assertTrue(warnings.get(0).contains("rounding made another model"), warnings::toString);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aMendedModelWithOtherDataIsAnotherModel(int version) throws ModelException {
    Path file = FOLDER.resolve("cancelled.mod");
    Problem other = ModelReader.create().withParameter("rate", 0.100000001).read(file);
    Problem read = ModelReader.create().read(file);
    Problem changed = read.toBuilder().bounds(read.variable("x[2]"), 0, 11).build();
    Options options = resuming("cancelled", version).build();

    assertThrows(CheckpointException.class, () -> Texts.SOLVER.solve(other, options));
    assertThrows(CheckpointException.class, () -> Texts.SOLVER.solve(changed, options));
  }

  private static Options.Builder resuming(String model, int version) {
    return Options.builder()
        .resume(FOLDER.resolve(model + "-v" + version + ".checkpoint"))
        .threads(1);
  }
}
