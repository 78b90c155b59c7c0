package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models with logic, against enumeration and against optima that are known by hand. */
class LogicTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noPointOfTheGridIsLost(boolean allInteger) {
    List<String> open = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      LogicalModel model = new LogicalModel(7919L * seed, allInteger);
      double best = model.bestOnGrid();
      Result result =
          Texts.SOLVER.solve(model.problem, Options.builder().threads(1).nodeLimit(2000).build());
      String label =
          seed
              + ": "
              + result
              + " for "
              + best
              + " on\n"
              + model.problem.objective()
              + "\n"
              + model.problem.constraints();
      assertTrue(result.bound() <= best + 1e-9 * (1 + Math.abs(best)), label);
      if (allInteger) {
        assertTrue(result.objective().orElse(best) >= best - 1e-9, label);
      }
      if (result.status() != Status.OPTIMAL && result.status() != Status.INFEASIBLE) {
        open.add(label);
      }
    }
    assertTrue(
        open.size() <= (allInteger ? 0 : SEEDS / 50),
        open.size() + " are open:\n" + String.join("\n", open));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | var x >= 2, <= 9; minimize f: floor(x);
          3 | var x <= 3; maximize f: ceil(x);
          1 | var x >= 0, <= 49; maximize f: floor(x / 49);
          0 | var n integer, >= 9999999, <= 2e7; minimize f: floor(n / 1e7);
          -1 | var n integer, >= 0, <= 20; minimize f: n mod 7 - n div 7 / 2;
          0 | var x; var y >= 1; minimize f: if x > 0 then -5 else 0; c: x + y <= 1;
          -5 | var x >= 0, <= 1e-9; minimize f: if x > 0 then -5 else 0;
          -5 | var x >= 0; minimize f: if x > 1e-9 and x < 2e-9 then -5 else 0;
          5 | var x >= 0; minimize f: if x > 0 then 5 else 0; c: 1e9 * x >= 1;
          -3 | var x >= -3, <= 4; minimize f: if x >= 1 then log(x) else x;
          -7 | var x; minimize f: if x = 0 then -7 else 1 / x^2;
          -2000 | var x >= -5, <= 2000; minimize f: if x <= 3 then exp(x) else -x;
          -4 | var x >= -4, <= 4; minimize f: x; c: x <= -1 or log(x) >= 1;
          1 | var x >= -4, <= 4; minimize f: x; c: not (log(x) >= 1) and x >= 1;
          -1 | var x; minimize f: sin(x); c: x <= -100 or x >= 100;
          1e9 | var x; var z binary; maximize f: x; c: z = 1 ==> x <= 1e9 else x <= 4;
          9 | var x; var y; minimize f: x^2 + y^2; c: x + y >= 6 or y - x >= 5 or x^2 >= 9;
          2 | var x >= 0; var y >= 0; minimize f: x + 2 * y; c: x + y >= 2; d: x >= 0 complements y >= 0;
          4 | var x; minimize f: (x - 3)^2; c: 1 <= x <= 5 complements x + 1;
          1.44 | var s in {0} union [2.8, Infinity]; minimize f: (s - 1.2)^2;
          0.01 | var d in {0.5, 0.75, 1.1}; minimize f: (d - 1)^2;
          14 | var q{1..3} integer, >= 1, <= 3; minimize f: sum{i in 1..3} q[i]^2; c: alldiff{i in 1..3} q[i];
          5 | var w{i in 1..4} >= 0, suffix sosno -1, suffix ref i; maximize f: 9 * w[1] + w[2] + 9 * w[3] + 9 * w[4]; c: sum{i in 1..4} w[i] = 1; d: sum{i in 1..4} i * w[i] = 2.5;
          13 | var x >= 0, <= 99; var y{t in 0..12} = if t = 0 then x else if y[t-1] >= t then y[t-1] + 1 else y[t-1]; minimize f: y[12]; c: y[12] >= 2;
          """)
  void provesAKnownOptimum(double optimum, String text) {
    Texts.assertProves(optimum, Texts.read(text), Texts.solve(text, 2000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INFEASIBLE | var x >= 3, <= 6; c: x <= 2 or x >= 7;
          INFEASIBLE | var x; var y; c: x + y <= 2 or x + y >= 7; d: 3 <= x + y <= 6;
          INFEASIBLE | var x >= -2, <= -1; var z binary; c: z = 1 or sqrt(x) >= 0; d: z <= 0;
          INFEASIBLE | var x >= 1, <= 0; minimize f: if x > 0 then 1;
          UNBOUNDED | var x; minimize f: x; c: x <= 2 or x >= 7;
          UNBOUNDED | var x; var y >= 0; maximize f: x - y; c: y >= 0 complements x >= 1;
          OPTIMAL | var x; minimize f: x; c: x = 2 or x >= 7;
          """)
  void tellsInfeasibleFromUnbounded(Status expected, String text) {
    assertEquals(expected, Texts.solve(text, 2000).status());
  }

  @Test
  void aStrictInequalityHoldsByItsMarginEvenFromAStartWithinIt() {
    Problem problem = Texts.read("var x >= 0, <= 4, := 1e-9; minimize f: if x > 0 then x else 5;");
    Result result = Texts.SOLVER.solve(problem, Options.builder().threads(1).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(1e-6, result.objective().orElseThrow(), 1e-15);
  }
}
