package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cleave.engine.Explanation;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Problem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Presolve shrinks the models that it should, and changes no answer. */
class ReductionsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 150);
  private static final String ALL =
      "row_activities,substitution,parallel_rows,dual_fixing,symmetry_rows";

  private static final String CORE =
      """
      var y {1..4} integer, >= 0, <= 3; s.t. a: 3 * y[1] + 5 * y[2] + 7 * y[3] + 4 * y[4] <= 23;
      s.t. b: 4 * y[1] - y[2] + 2 * y[3] + 6 * y[4] >= 5; var core = -4 * y[1] - 6 * y[2] - 9 * y[3] - 3 * y[4];
      """;

  @AfterEach
  void switchAllOn() {
    System.clearProperty("cleave.off");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "row_activities | minimize o: core; c: y[1] + 0.1 * y[2] <= 3.3;",
        "row_activities | var u in [0, 1]; minimize o: core - u; c: 0.1 * u + 0.2 * y[1] >= 0.7;",
        "substitution | var u in [0, 0.9]; minimize o: core - u; c: 0.3 * y[1] + u = 1.2; d: u + y[2] <= 3;",
        "substitution | var u; minimize o: core + u; c: u >= y[1] - 0.5 * y[2];",
        "parallel_rows | minimize o: core; c: 0.3 * y[1] + 0.5 * y[2] + 0.7 * y[3] + 0.4 * y[4] >= 2.2;",
        "dual_fixing | var u in [0, 2]; minimize o: core + u; c: u + y[1] + y[2] <= 4;"
      })
  void eachReductionShrinksAModelAndKeepsItsOptimum(String part, String rest) {
    Problem problem = Texts.read(CORE + rest);
    int with = sizeOf(problem);
    Result reduced = Texts.solve(CORE + rest, 1000);
    System.setProperty("cleave.off", part);
    assertTrue(with < sizeOf(problem));
    System.setProperty("cleave.off", ALL);
    Texts.assertProves(Texts.solve(CORE + rest, 1000).objective().orElseThrow(), problem, reduced);
  }

  private static int sizeOf(Problem problem) {
    Explanation plan = Texts.SOLVER.explain(problem, Options.builder().build());
    return plan.variableCount() + plan.constraintCount();
  }

  @Test
  void equalBinsAreFilledInOneOrderOnly() {
    String bins =
        """
        var x {1..9, 1..4} binary; var most; minimize o: most;
        s.t. one {i in 1..9}: sum {b in 1..4} x[i,b] = 1;
        s.t. load {b in 1..4}: (sum {i in 1..9} (20 + 3 * i) * x[i,b])^2 <= most;
        """;
    Result with = Texts.solve(bins, 20_000);
    System.setProperty("cleave.off", "symmetry_rows");
    Result without = Texts.solve(bins, 20_000);
    Texts.assertProves(without.objective().orElseThrow(), Texts.read(bins), with);
    assertTrue(2 * with.nodes() < without.nodes(), with + " against " + without);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a^b",
        "a / b",
        "a^2 * b",
        "exp(a) + b",
        "max(a, 2 * b)",
        "(a - b)^3",
        "1e17 * a + sin(a) - b - 1e17 * a"
      })
  void operandsInDifferentRolesAreNoSymmetry(String term) {
    String model =
        "var a integer in [1, 3]; var b integer in [1, 3]; minimize o: " + term + "; c: a + b = 4;";
    int with = sizeOf(Texts.read(model));
    System.setProperty("cleave.off", "symmetry_rows");
    assertEquals(sizeOf(Texts.read(model)), with);
  }

  @Test
  void randomModelsHaveTheSameAnswerWithAndWithout() {
    int shrunk = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String text = new ReducibleModel(seed).text();
      Problem problem = Texts.read(text);
      System.clearProperty("cleave.off");
      int size = sizeOf(problem);
      Result with = Texts.solve(text, 5000);
      System.setProperty("cleave.off", ALL);
      shrunk += size < sizeOf(problem) ? 1 : 0;
      Result without = Texts.solve(text, 5000);
      if (without.status().isConclusive()) {
        assertEquals(without.status(), with.status(), text);
      }
      if (without.status() == Status.OPTIMAL) {
        double optimum = without.objective().orElseThrow();
        assertEquals(optimum, with.objective().orElseThrow(), 2e-4 * (1 + Math.abs(optimum)), text);
        assertTrue(with.bound() <= optimum + 1e-9 * (1 + Math.abs(optimum)), text);
      }
    }
    assertTrue(2 * shrunk > SEEDS, shrunk + " models shrank");
  }
}
