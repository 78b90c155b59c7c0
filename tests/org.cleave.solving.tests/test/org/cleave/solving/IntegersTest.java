package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mixed-integer models, against enumeration and against optima that are known by hand. */
class IntegersTest {
  private static final int SEEDS = Integer.getInteger("seeds", 20);
  private static final Map<String, Double> OPTIMA = new HashMap<>();

  @ParameterizedTest
  @CsvSource({
    "LINEAR, envelope",
    "QUADRATIC, envelope",
    "CONCAVE, envelope",
    "GENERAL, envelope",
    "QUADRATIC, dc",
    "CONCAVE, dc",
    "LINEAR, quadratic",
    "QUADRATIC, quadratic",
    "CONCAVE, vertex",
    "QUADRATIC, vertex"
  })
  void eachMethodAgreesWithEnumeration(MixedModel.Kind kind, String method) {
    int compared = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      MixedModel model = new MixedModel(7919L * seed, kind);
      Problem problem = Texts.read(model.text());
      Result result;
      try {
        result = Texts.SOLVER.solve(problem, options().method(method).build());
      } catch (UnsupportedProblemException declined) {
        continue;
      }
      double optimum = OPTIMA.computeIfAbsent(model.text(), text -> model.enumerated());
      if (!Double.isNaN(optimum)) {
        assertAgrees(optimum, result, model.text());
        compared++;
      }
    }
    assertTrue(2 * compared > SEEDS, compared + " models were compared");
  }

  /** Without heuristics the tree has to find the optimum, so a part that cut it off would show. */
  @ParameterizedTest
  @ValueSource(strings = {"", "rounding_cuts,gomory_cuts,integer_branching"})
  void treesOverBinariesAgreeWithEnumeration(String alsoOff) {
    System.setProperty(
        "cleave.off", "feasibility_jump,rounding,diving,rens,rins,mutation," + alsoOff);
    try {
      for (int seed = 0; seed < 2 * SEEDS; seed++) {
        BinaryModel model = new BinaryModel(seed);
        assertAgrees(model.enumerated(), Texts.solve(model.text(), 20_000), model.text());
      }
    } finally {
      System.clearProperty("cleave.off");
    }
  }

  private static Options.Builder options() {
    return Options.builder().threads(1).nodeLimit(20_000);
  }

  private static void assertAgrees(double optimum, Result result, String text) {
    String label = result + " for " + optimum + " on\n" + text;
    if (optimum == Double.POSITIVE_INFINITY) {
      assertEquals(Status.INFEASIBLE, result.status(), label);
      return;
    }
    assertEquals(Status.OPTIMAL, result.status(), label);
    assertEquals(optimum, result.objective().orElseThrow(), 1e-5 + 2e-4 * Math.abs(optimum), label);
    assertTrue(result.bound() <= optimum + 1e-5 * (1 + Math.abs(optimum)), label);
    result.solution().forEach((v, x) -> assertTrue(!v.isInteger() || x == Math.rint(x), label));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "101 | var y binary; var x >= 1; minimize f: x + 100 * y; m: x <= 1e12 * y;",
        "-5 | var y binary; var x >= 0, <= 9; var z >= 0; minimize f: 4 * y - x + z; m: x + z <= 1e10 * y;",
        "-3 | var n integer; minimize f: -n; c: 0.1 * n + 100 <= 100.3;",
        "-3 | var n integer, <= 0.3 / 0.1; minimize f: -n;",
        "-0.9999902 | var n integer, >= 0, <= 20; minimize f: sin(n);",
        "-1 | var b binary; var x >= -50, <= 50; minimize f: sin(x) + 1 - b; c: b = 1 ==> x >= 20;",
        "2 | var x binary; var y integer, >= 0, <= 2; var z integer, >= 1, <= 2; minimize f: y; c: abs(0.25 * x + 1.5 * y - 3.25 * z) <= 0;",
        "0.09 | var n integer; minimize f: (n - 2.7)^2;",
        "3 | var t integer; var x >= 1.5, <= 2; minimize f: t; c: t >= x^2;",
        "1 | var a integer, >= 0; var b integer, >= 0; minimize f: 5 * a - 3 * b; c: 5 * a - 3 * b >= 0.5;"
      })
  void provesAKnownOptimum(double optimum, String text) {
    assertAgrees(optimum, Texts.solve(text, 1000), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "INFEASIBLE | var n integer, >= 0.2, <= 0.8; minimize f: n;",
        "INFEASIBLE | var a integer, >= 0, <= 9; var b integer; minimize f: a; c: 2 * a + 4 * b = 7;",
        "INFEASIBLE | var a binary; var b binary; var x; minimize f: x; c: a + b = 1; d: a = b;",
        "UNBOUNDED | var a integer; var b integer; minimize f: -a; c: 2 * a - 3 * b = 1;"
      })
  void tellsInfeasibleFromUnbounded(Status expected, String text) {
    assertEquals(expected, Texts.solve(text, 1000).status());
  }

  /** The relaxation has y within 1e-6 of whole, which no split of the other axes can mend. */
  @ParameterizedTest
  @CsvSource({"dc", "vertex", "quadratic", "envelope"})
  void aBigMDoesNotStallAMethod(String method) {
    String text =
        "var y binary; var x >= 0, <= 7; var z >= 0, <= 4; minimize f: 90 * y - 1.5 * (x - 0.4)^2"
            + " - (z - 1)^2; c: x + z <= 8; m: x <= 1e8 * y;";
    Options few = options().method(method).nodeLimit(200).build();
    assertAgrees(-9.24, Texts.SOLVER.solve(Texts.read(text), few), text);
  }

  @Test
  void thePapersMethodDeclinesByName() {
    Problem problem = Texts.read("var pick binary; var x >= 0, <= 1; minimize f: pick - x^2;");
    Options paper = options().method("muu-oettli").build();
    Exception refusal =
        assertThrows(UnsupportedProblemException.class, () -> Texts.SOLVER.solve(problem, paper));
    assertTrue(String.valueOf(refusal.getMessage()).contains("pick is one"), refusal.getMessage());
  }

  @Test
  void theExplanationCountsTheIntegers() {
    Problem problem =
        Texts.read("var a binary; var b binary; maximize f: a + b; c: a + 2 * b <= 2;");
    String reason = Texts.SOLVER.explain(problem, options().build()).structure().reason();
    assertTrue(reason.contains("2 integer variables"), reason);
  }

  /** Equal splits of random weights have weak relaxations, so the tree is real. */
  private static String marketSplit(int size) {
    Random random = new Random(size);
    StringBuilder text = new StringBuilder("var x {1.." + size + "} binary; var miss {1..2} >= 0;");
    text.append("minimize f: miss[1] + miss[2] + 0.01 * sum {j in 1.." + size + "} j * x[j];");
    for (int i = 1; i <= 2; i++) {
      StringJoiner sum = new StringJoiner(" + ");
      IntStream.rangeClosed(1, size)
          .forEach(j -> sum.add(random.nextInt(1000) + " * x[" + j + "]"));
      text.append("c" + i + ": " + sum + " + miss[" + i + "] = " + 250 * size + ";");
    }
    return text.toString();
  }

  @Test
  void threadsAndTheAuditAgreeOnARealTree(@TempDir Path folder) throws IOException {
    Problem problem = Texts.read(marketSplit(20));
    Result alone = Texts.SOLVER.solve(problem, Options.builder().threads(1).build());
    double optimum = alone.objective().orElseThrow();
    assertTrue(alone.nodes() > 1000, alone.toString());
    assertAgrees(optimum, Texts.SOLVER.solve(problem, Options.builder().threads(4).build()), "");

    StringJoiner json = new StringJoiner(", ", "{\"solution\": {", "}}");
    alone.solution().forEach((v, x) -> json.add("\"" + v.name() + "\": " + x));
    Path known = Files.writeString(folder.resolve("known.json"), json.toString());
    System.setProperty("cleave.audit", known.toString());
    try {
      assertAgrees(optimum, Texts.SOLVER.solve(problem, Options.builder().build()), "");
    } finally {
      System.clearProperty("cleave.audit");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // Chords between whole numbers, a perspective cut, and a signed power as one curve.
        "2.5 | var n {1..10} integer, >= -5, <= 5; minimize f: sum {i in 1..10} (n[i] - 0.5)^2;",
        "12 | var y {1..12} binary; var x {1..12} >= 0; minimize f: sum {i in 1..12} (y[i] + x[i]^2);"
            + " on {i in 1..12}: x[i] <= 9 * y[i]; d: sum {i in 1..12} x[i] = 6;",
        "-1.0069725 | var x >= -0.5, <= 3; var w; minimize f: w - 2 * x; c: w = x * abs(x)^0.852;"
      })
  void aTightRelaxationNeedsHardlyATree(double optimum, String text) {
    Options few = options().method("envelope").nodeLimit(9).build();
    assertAgrees(optimum, Texts.SOLVER.solve(Texts.read(text), few), text);
  }

  @Test
  void theDefaultKeepsTheSpecialBounds() {
    String cut =
        "var x {1..16} binary; maximize f: sum {i in 1..16, j in 1..i - 1}"
            + " ((i * j) mod 7 - 3) * (x[i] + x[j] - 2 * x[i] * x[j]);";
    String plants =
        "var open {1..3} binary; var x {1..3, 1..8} >= 0; minimize f: sum {i in 1..3} (9 * open[i]"
            + " + 5 * sqrt(sum {j in 1..8} x[i, j]) + sum {j in 1..8} ((i * j) mod 5) * x[i, j]);"
            + " need {j in 1..8}: sum {i in 1..3} x[i, j] = j;"
            + " room {i in 1..3}: sum {j in 1..8} x[i, j] <= 20 * open[i];";
    Map.of("quadratic", cut, "dc", plants)
        .forEach(
            (method, text) -> {
              Problem problem = Texts.read(text);
              Result result = Texts.SOLVER.solve(problem, options().build());
              Result general = Texts.SOLVER.solve(problem, options().method("envelope").build());
              assertEquals(method, result.method());
              Texts.assertProves(general.objective().orElseThrow(), problem, result);
            });
  }

  @Test
  void aContributedTypeIsNotHandedIntegers() {
    ObjectiveType unaware =
        new ObjectiveType() {
          @Override
          public String name() {
            return "unaware";
          }

          @Override
          public String description() {
            return "Written before there were integers";
          }

          @Override
          public Plan plan(Problem problem, Budget budget) {
            throw new AssertionError("it was asked");
          }
        };
    Problem problem = Texts.read("var pick binary; minimize f: (pick - 0.2)^2;");
    Exception refusal =
        assertThrows(
            UnsupportedProblemException.class,
            () -> Solver.of(unaware).solve(problem, options().build()));
    assertTrue(String.valueOf(refusal.getMessage()).contains("unaware: it takes no integer"));
  }
}
