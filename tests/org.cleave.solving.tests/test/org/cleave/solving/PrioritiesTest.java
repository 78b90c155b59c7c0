package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Status;
import org.cleave.engine.Step;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.io.ModelWriter;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Branching priorities reach the search from each source, and change nothing else. */
class PrioritiesTest {
  /** Two market splits that share no variable, so both are fractional at the root. */
  private static final String SPLITS =
      """
      var gone >= 2, <= 2;
      var a {1..14} binary; var b {1..14} binary; var miss {1..2, 1..3};
      minimize o: gone + sum {k in 1..2, i in 1..3} abs(miss[k,i]);
      param w {i in 1..3, j in 1..14} := 7 + (i * i * 31 + j * j * j * (i + 10)) mod 89;
      s.t. p {i in 1..3}: sum {j in 1..14} w[i,j] * a[j] + miss[1,i] = 350 + i;
      s.t. q {i in 1..3}: sum {j in 1..14} w[i,j] * b[j] + miss[2,i] = 331 - i;
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a", "b"})
  void theFirstBranchIsOnTheHighest(String name) {
    List<String> branched = new ArrayList<>();
    Texts.SOLVER.solve(
        Texts.read(SPLITS + "let {j in 1..14} " + name + "[j].priority := 5;"),
        Options.builder().threads(1).nodeLimit(3).build(),
        new SolveListener() {
          @Override
          public boolean wantsSteps() {
            return true;
          }

          @Override
          public void stepped(Step step) {
            step.branchVariable().ifPresent(branched::add);
          }
        });
    assertTrue(branched.get(0).startsWith(name), branched.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"written.mod", "written.nl"})
  void filesKeepThem(String name) throws IOException, ModelException {
    Problem problem =
        Texts.read(
            "var z >= 0; var y {i in 1..3} binary, suffix priority i - 2;"
                + " minimize o: z + y[1] + y[2] * y[3];");
    ModelWriter.create().write(problem, folder.resolve(name));
    Map<String, Integer> read = new TreeMap<>();
    ModelReader.create()
        .read(folder.resolve(name))
        .priorities()
        .forEach((variable, priority) -> read.put(variable.name(), priority));
    assertEquals(List.of(-1, 1), List.copyOf(read.values()));
  }

  @Test
  void aVariableKeepsItsPriorityUnderNewBounds() {
    Variable x = Variable.integer("x", 0, 9);
    Problem narrower =
        Problem.minimize(x).priority(x, 3).build().toBuilder().bounds(x, 1, 5).build();
    assertEquals(Map.of(narrower.variable(x), 3), narrower.priorities());
  }

  @Test
  void aSearchResumesUnderOtherPriorities() {
    Path file = folder.resolve("saved");
    Problem plain = Texts.read(SPLITS);
    Options.Builder options = Options.builder().threads(1).nodeLimit(10);
    Result first = Texts.SOLVER.solve(plain, options.checkpoint(file).build());
    Problem ranked = plain.toBuilder().priority(plain.variable("b[3]"), 9).build();
    Result second = Texts.SOLVER.solve(ranked, options.resume(file).build());
    assertEquals(Status.NODE_LIMIT, second.status());
    assertTrue(second.nodes() > first.nodes() + 5);
  }
}
