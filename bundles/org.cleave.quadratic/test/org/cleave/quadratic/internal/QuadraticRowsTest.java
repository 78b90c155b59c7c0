package org.cleave.quadratic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Searches with quadratic rows, against enumeration and planted optima. */
class QuadraticRowsTest {
  private static Result solve(Problem problem) {
    Options options = Options.builder().method("quadratic").threads(1).nodeLimit(5000).build();
    return Solver.of(new QuadraticType()).solve(problem, options);
  }

  private static Expression expressionOf(double[][] form, List<Variable> x) {
    Sum.Builder sum = Sum.builder();
    for (int j = 0; j < x.size(); j++) {
      sum.add(2 * form[j][x.size()], x.get(j));
      for (int k = 0; k < x.size(); k++) {
        sum.add(form[j][k], x.get(j).times(x.get(k)));
      }
    }
    return sum.add(form[x.size()][x.size()]).build();
  }

  /** The rows are a limit, a range and an equation; some draws have no point. */
  @Test
  void agreesWithEnumerationOnIntegers() {
    int n = 5;
    int infeasible = 0;
    List<Variable> x =
        IntStream.range(0, n).mapToObj(j -> Variable.integer("x" + j, -1, j % 2)).toList();
    for (int seed = 0; seed < 40; seed++) {
      RandomProgram objective = new RandomProgram(seed, n, 0);
      Problem.Builder problem = Problem.minimize(expressionOf(objective.form, x));
      Stream<double[]> points = IntStream.range(0, 243).mapToObj(code -> pointOf(code, n));
      for (int i = 0; i <= seed % 3; i++) {
        RandomProgram row = new RandomProgram(100 + 3L * seed + i, n, 0);
        double upper = row.value(pointOf(seed, n)) - (seed % 4 == 0 ? 20 : 0);
        double lower = i == 0 ? Double.NEGATIVE_INFINITY : upper - (i == 1 ? 15 : 0);
        problem.subjectTo(expressionOf(row.form, x).between(lower, upper));
        points = points.filter(p -> row.value(p) >= lower && row.value(p) <= upper);
      }
      OptionalDouble optimum = points.mapToDouble(objective::value).min();
      Result result = solve(problem.build());
      assertEquals(
          optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE,
          result.status(),
          "seed " + seed);
      assertEquals(optimum.orElse(0), result.objective().orElse(0), 1e-6, "seed " + seed);
      infeasible += optimum.isEmpty() ? 1 : 0;
    }
    assertTrue(infeasible > 0 && infeasible < 20);
  }

  private static double[] pointOf(int code, int n) {
    return IntStream.range(0, n)
        .mapToDouble(j -> Math.min(j % 2, Math.floor(code / Math.pow(3, j)) % 3 - 1))
        .toArray();
  }

  /** The objective is 7, plus a bowl about a point, plus multiples of the rows that are 0 there. */
  @ParameterizedTest
  @CsvSource({"1,1", "1e9,1e-7", "1e-6,1e8"})
  void findsAPlantedOptimum(double firstScale, double secondScale) {
    int n = 6;
    List<Variable> x = IntStream.range(0, n).mapToObj(j -> Variable.of("x" + j, -2, 3)).toList();
    for (int seed = 0; seed < 12; seed++) {
      double[] planted = new Random(seed).ints(n, -8, 13).mapToDouble(k -> k / 4.0).toArray();
      RandomProgram limit = new RandomProgram(seed, n, 0);
      RandomProgram equation = new RandomProgram(seed + 50L, n, 0);
      Expression slack = expressionOf(limit.form, x).minus(limit.value(planted));
      Expression residual = expressionOf(equation.form, x).minus(equation.value(planted));
      Expression objective = residual.times(0.5).minus(slack).plus(7);
      for (int j = 0; j < n; j++) {
        objective = objective.plus(x.get(j).minus(planted[j]).squared());
      }
      Result result =
          solve(
              Problem.minimize(objective)
                  .subjectTo(
                      slack.times(firstScale).atMost(0), residual.times(secondScale).between(0, 0))
                  .build());
      assertEquals(Status.OPTIMAL, result.status(), "seed " + seed);
      assertTrue(result.bound() <= 7, "seed " + seed);
      assertTrue(result.objective().orElseThrow() < 7.001, "seed " + seed);
    }
  }

  /** The products of five numbers in [−1, 1] add up to −2 at least. */
  @Test
  void provesThatNoPointMeetsTheRows() {
    List<Variable> x = IntStream.range(0, 5).mapToObj(j -> Variable.of("x" + j, -1, 1)).toList();
    Sum.Builder products = Sum.builder();
    for (int j = 0; j < 5; j++) {
      for (int k = 0; k < j; k++) {
        products.add(1, x.get(j).times(x.get(k)));
      }
    }
    Problem problem = Problem.minimize(x.get(0)).subjectTo(products.build().atMost(-2.1)).build();
    assertEquals(Status.INFEASIBLE, solve(problem).status());
  }
}
