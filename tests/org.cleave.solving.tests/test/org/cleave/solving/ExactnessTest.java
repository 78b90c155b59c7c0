package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.function.BiConsumer;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The model is what its decimals say, and whole numbers are exact, under every method that takes
 * it.
 */
class ExactnessTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -1 | var a binary; var b binary; minimize o: a*b - a; s.t. c: 7810.3 - 0.6*a = 7809.7;
          -9 | var a binary; var b binary; var c binary; minimize o: -3*c*b - 6*a - 3*b; s.t. r: 200.7 - 0.1*c - 0.1*b >= 200.6;
          0 | var x >= 0, <= 0.2; var y >= 0, <= 1; minimize o: x*y; s.t. c: x + 70000.7 >= y + 70000.9;
          0 | var x >= 0, <= 1; minimize o: x; s.t. c: x + 1000.2 - 1000.1 <= 0.1;
          0.1 | var x >= 0, <= 100.3 - 100.2; minimize o: x; s.t. c: x >= 0.1;
          0.3 | var x >= 0.1 + 0.2, <= 0.3; minimize o: x;
          7 | var n integer >= 0; maximize o: n - 30000000; s.t. c: 0.1*n <= 3000000.7;
          """)
  void keepsAPointAtWhichARowIsTightInDecimals(double optimum, String model) {
    assertVerdicts(model, (problem, result) -> Texts.assertProves(optimum, problem, result));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          7 | var x in {0} union [7, 10]; maximize o: x; s.t. c: 0.1*x <= 0.7;
          7 | var x in {1, 7, 8.5}; minimize o: x; s.t. c: 0.1*x = 0.7;
          3 | var x >= 0, <= 0.3/0.1; maximize o: x; s.t. c: x = 0 or x >= 3;
          4.4 | var s >= 2.1, <= 9; var t >= 1, <= 2.3; minimize o: s + t; s.t. c: t - s >= 0.2 or s - t >= 4;
          0 | var x >= 2.2, <= 2.2; var y >= 0.22, <= 0.22; minimize o: if 0.1*x <= y then 0 else 10;
          5 | var x >= 0, <= 10; minimize o: if x < 7 then 0 else 5; s.t. c: 0.1*x = 0.7;
          2 | var x >= 98, <= 98; minimize o: floor(x / 49);
          7 | var x >= 0, <= 10; maximize o: floor(x); s.t. c: 0.1*x <= 0.7;
          """)
  void keepsAPointAtWhichAConditionIsTightInDecimals(double optimum, String model) {
    assertVerdicts(model, (problem, result) -> Texts.assertProves(optimum, problem, result));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | var n integer >= 0, <= 5; minimize o: n*log(n) + n;
          1 | var n integer >= -2, <= 5; minimize o: gamma(n);
          7 | var n integer >= 0, <= 9; var x >= 0, <= 1; minimize o: n + x; s.t. c: abs(0.3*n - 2.1) <= 0;
          5 | var n integer >= 0, <= 99; var m integer >= 0, <= 9; minimize o: n; s.t. r: (0.3*n - 1.5)^2 + (0.1*m - 0.3)^2 <= 0;
          1000 | var n integer >= 0, <= 9999; minimize o: n; s.t. r: n^(1/3) = 10;
          7.25 | var x >= 0; var y binary; minimize o: 7*y + x; s.t. a: x = 0.25; s.t. b: x <= 1e10*y;
          1 | var a integer >= 8e8, <= 9e8; var b integer >= 8e8, <= 9e8; minimize o: a - b; s.t. r: 3e6*a - 3e6*b >= 1;
          12 | var x{1..4} integer >= 1; minimize o: x[4]; s.t. u{i in 2..4}: x[i] >= x[i-1] + 1; s.t. r: sum{i in 1..4} 1/x[i] = 1;
          -1 | var x <= 50; var a binary; minimize o: cos(0.5*x + a*x);
          """)
  void settlesALeafOfWholeNumbers(double optimum, String model) {
    assertVerdicts(model, (problem, result) -> Texts.assertProves(optimum, problem, result));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          var n integer >= 0, <= 4e7; minimize o: n; s.t. r: n^2 = 900000000000001;
          var a binary; var b binary; minimize o: a + b; s.t. r: 512345678901235*a + 298765432109877*b = 811111111011113;
          var n integer >= 0, <= 99; var x >= 0, <= 0.25; minimize o: n; s.t. r: 41234567890123*n + x = 824691357802461;
          var a integer; var b integer; minimize o: 0; s.t. r: 6*a + 9*b = 2;
          var x >= 0; minimize o: x; s.t. a: x = 3; s.t. b: sum{i in 1..0} x >= 2;
          """)
  void missesNoRowOfWholeNumbersByOne(String model) {
    assertVerdicts(model, (problem, result) -> assertEquals(Status.INFEASIBLE, result.status()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var a >= 0.1; var b >= 0.2; minimize o: (0.3 - a - b)*y; s.t. r: a + b <= 0.3;",
        "var a; var b >= 2.2; minimize o: (2*a - 1.3*b + 7.06)*y;"
            + " s.t. r: 2*a - 1.3*b + 7.06 >= 0; s.t. e: -1.4*a - 2.94 = 0;"
      })
  void findsNoRayWhoseSlopeIsZeroInDecimals(String model) {
    Result result = Texts.solve("var y >= 0;" + model, 100);

    assertNotEquals(Status.UNBOUNDED, result.status());
    assertEquals(0, result.objective().orElseThrow(), 1e-5);
  }

  @Test
  void findsARayWhoseSlopeIsSmallInDecimals() {
    String model =
        "var a >= 0.1; var b >= 0.2; var y >= 0; minimize o: (0.2999 - a - b)*y; r: a + b <= 0.3;";

    assertEquals(Status.UNBOUNDED, Texts.solve(model, 100).status());
  }

  @Test
  void givesALinearModelNoAdviceOnPoles() {
    Result result =
        Texts.SOLVER.solve(
            Texts.read(
                "var a integer >= 0, <= 4e15; minimize o: a; s.t. c: 3*a >= 9000000000000001;"),
            Options.builder().gap(0).build());
    assertEquals("rescale the model, or allow a wider gap", result.message());
  }

  private static void assertVerdicts(String model, BiConsumer<Problem, Result> verdict) {
    Problem problem = Texts.read(model);
    verdict.accept(problem, Texts.solve(model, 20_000));
    for (String method : List.of("dc", "vertex", "quadratic")) {
      Options options = Options.builder().threads(1).nodeLimit(2_000).method(method).build();
      try {
        Result result = Texts.SOLVER.solve(problem, options);
        if (result.status() == Status.OPTIMAL || result.status() == Status.INFEASIBLE) {
          verdict.accept(problem, result);
        }
        assertFalse(result.message().contains("void"), method);
      } catch (UnsupportedProblemException declined) {
        // The automatic choice has been checked.
      }
    }
  }
}
