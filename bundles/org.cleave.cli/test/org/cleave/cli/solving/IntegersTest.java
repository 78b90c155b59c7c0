package org.cleave.cli.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
