package org.cleave.solving;

import static org.cleave.solving.Texts.SOLVER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.io.ModelException;
import org.cleave.io.ModelReader;
import org.cleave.model.Constraint;
import org.cleave.model.Declared;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Sense;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Duals and reduced costs, held against differences of optima and against glpsol's. */
class DualsTest {
  private static final Options DUALS = Options.builder().threads(1).duals(true).build();
  private static final Options EXACT = DUALS.toBuilder().gap(1e-7).absoluteGap(1e-8).build();

  private static Problem moved(Problem problem, Constraint row, double by) {
    return problem.toBuilder().sides(row.name(), row.lower() + by, row.upper() + by).build();
  }

  /** Returns the change of the optimum per unit of a step, or NaN if the step leaves no point. */
  private static double slope(DoubleFunction<Problem> variant, double step) {
    double before = SOLVER.solve(variant.apply(0), EXACT).objective().orElseThrow();
    return (SOLVER.solve(variant.apply(step), EXACT).objective().orElse(Double.NaN) - before)
        / step;
  }

  @ParameterizedTest
  @ValueSource(strings = {"plants", "portfolio", "pooling", "phases"})
  void theExamplesAgreeWithFiniteDifferences(String name) throws ModelException {
    Problem problem = ModelReader.create().read(Path.of("../../examples", name + ".mod"));
    Result result = SOLVER.solve(problem, DUALS);
    int priced = 0;
    for (Constraint row : problem.constraints()) {
      if (result.dual(row).isPresent()) {
        double dual = result.dual(row).getAsDouble();
        double step = 1e-3 * Math.max(1, Math.abs(result.value(row.body())));
        double central = slope(by -> moved(problem, row, by - step), 2 * step);
        assertEquals(central, dual, 1e-3 * Math.max(0.1, Math.abs(dual)), row.name());
        priced += dual == 0 ? 0 : 1;
      }
    }
    assertTrue(priced > 0);
  }

  /** The expected values are the marginals that glpsol 5.0 prints for this text. */
  @Test
  void aLinearProgramHasGlpsolsMarginals() {
    Problem problem =
        Texts.read(
            """
            var a >= 0; var b >= 0, <= 4; var c >= 0; var d >= 1; var e;
            maximize profit: 5*a + 9*b + 4*c - 3*d + e;
            s.t. wood: 2*a + 3*b + c + d <= 25;
            s.t. hours: 6 <= 4*a + b + 5*c + 2*e <= 31;
            s.t. mix: a - c + e = 2;
            s.t. least: a + b - e >= 1;
            s.t. store: a + c <= 90;
            """);
    Result result = SOLVER.solve(problem, DUALS);
    double[] duals = {1.5, 0.5, 0, 0, 0};
    double[] costs = {0, 4, 0, -4.5, 0};
    for (int k = 0; k < duals.length; k++) {
      assertEquals(duals[k], result.dual(problem.constraints().get(k)).orElseThrow(), 1e-9);
      assertEquals(costs[k], result.reducedCost(problem.variables().get(k)).orElseThrow(), 1e-9);
    }
  }

  /** Small whole coefficients, and sides through one point, make most of these degenerate. */
  @Test
  void aRateExistsExactlyWhereBothDirectionsAgree() {
    SplittableRandom random = new SplittableRandom(3);
    int[] seen = new int[2];
    for (int trial = 0; trial < 40; trial++) {
      Variable[] x = Variable.of("x", 0, 3).array(4);
      Problem.Builder builder =
          Problem.builder(Sense.values()[trial % 2], Functions.dot(wholes(random), x))
              .variables(List.of(x));
      for (int i = 0; i < 4; i++) {
        double[] a = wholes(random);
        Expression body = Functions.dot(a, x);
        double side = a[0] + 2 * a[1];
        builder.subjectTo(
            List.of(body.atMost(side), body.atLeast(side), body.equalTo(side))
                .get(random.nextInt(i == 0 ? 3 : 2)));
      }
      Problem problem = builder.build();
      Result result = SOLVER.solve(problem, EXACT);
      for (Constraint row : problem.constraints()) {
        assertRate(result.dual(row), by -> moved(problem, row, by), problem + "\n" + row.name());
        seen[result.dual(row).isPresent() ? 1 : 0]++;
      }
      for (Variable v : x) {
        if (result.value(v) == 0) {
          assertRate(
              result.reducedCost(v),
              by -> problem.toBuilder().bounds(v, by, 3).build(),
              problem + "\n" + v);
        }
      }
    }
    assertTrue(seen[0] > 15 && seen[1] > 15, seen[0] + " without a rate, " + seen[1] + " with");
  }

  private static double[] wholes(SplittableRandom random) {
    return random.ints(4, -2, 4).asDoubleStream().toArray();
  }

  private static void assertRate(OptionalDouble rate, DoubleFunction<Problem> variant, String at) {
    double up = slope(variant, 1e-3);
    double down = slope(variant, -1e-3);
    assertEquals(Math.abs(up - down) < 1e-3, rate.isPresent(), at);
    assertEquals(up, rate.orElse(up), 1e-3, at);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.4142136 | var x; var y; maximize f: 2*x + 2*y; r: x^2 + y^2 <= 1;
          1414213.6 | var x; var y; maximize f: 2*x + 2*y; r: 1e-6*x^2 + 1e-6*y^2 <= 1e-6;
          -1        | var x; var y; minimize f: abs(x) + 3*abs(y); r: x + y <= -2;
          0.5       | var x; var y; minimize f: max(x, y); r: x + y >= 2;
          0.5       | var x; var y; maximize f: min(x, y); r: x + y <= 2;
          3         | var x; var y; maximize f: 3*x + y; r: abs(x) + abs(y) <= 2;
          NaN       | var x; minimize f: max(x, 3*x - 2); r: x >= 1;
          NaN       | var x; minimize f: x; r: x >= 1; twin: 2*x >= 2;
          NaN       | var x >= 0; minimize f: sqrt(x); r: x >= 0;
          NaN       | var x; var y; minimize f: sqrt(x^2 + y^2); r: x + y >= 0;
          0         | var x; minimize f: (x - 1)^2; r: x >= 1;
          0         | var x in [0, 4]; minimize f: -x^2; r: x <= 4.001;
          3         | var x >= 0; var n integer, in [0, 9]; minimize f: 3*x + 2*n; r: x + n >= 2.5;
          3         | var x in [0, 9]; var y in [0, 9]; minimize f: x + 3*y; r: x + y >= 5; c: x <= 2 or y >= 8;
          2         | var x in [0, 9]; var b binary; minimize f: 2*x + b; r: x >= 5; c: b = 0 ==> x <= 1;
          NaN       | var m integer >= 0; var n integer >= 0; minimize f: 3*m + 2*n; r: m + n >= 2;
          """)
  void aRowHasItsRateOrNone(double expected, String model) {
    Problem problem = Texts.read(model);
    Result result = SOLVER.solve(problem, DUALS);
    double dual = result.dual(problem.constraint("r")).orElse(Double.NaN);
    assertEquals(expected, dual, Double.isNaN(expected) ? 0 : 1e-6 * (1 + Math.abs(expected)));
  }

  @Test
  void aKinkInTheUsersCodeGivesNoRate() {
    Variable x = Variable.of("x", 0, 5);
    Expression kinked =
        Declared.convex(
            "kinked",
            List.of(x),
            at -> Math.max(at[0], 3 * at[0] - 2),
            at -> new double[] {at[0] > 1 ? 3 : 1});
    for (double side : new double[] {1, 2}) {
      Constraint row = x.atLeast(side);
      Result result = SOLVER.solve(Problem.minimize(kinked).subjectTo(row).build(), DUALS);
      assertEquals(side == 1 ? OptionalDouble.empty() : OptionalDouble.of(3), result.dual(row));
    }
  }

  @Test
  void aDegeneratePointStillHasValidMultipliers() {
    Problem problem = Texts.read("var x; minimize f: 4*x; r: x >= 1; twin: 2*x >= 2;");
    Result result = SOLVER.solve(problem, DUALS);
    double first = result.multiplier(problem.constraint("r")).orElseThrow();
    double second = result.multiplier(problem.constraint("twin")).orElseThrow();
    assertTrue(first >= 0 && second >= 0);
    assertEquals(4, first + 2 * second, 1e-12);
  }

  @Test
  void aConstraintIsFoundAsTheUserHoldsIt() {
    Variable x = Variable.of("x", 0, 9);
    Constraint unnamed = x.atLeast(1);
    Constraint named = x.atMost(7).named("top");
    Problem problem = Problem.minimize(x.times(2)).subjectTo(unnamed, named).build();
    Result result = SOLVER.solve(problem, DUALS);
    assertEquals(OptionalDouble.of(2), result.dual(unnamed));
    assertThrows(NoSuchElementException.class, () -> result.dual(x.atLeast(3)));
    assertEquals(OptionalDouble.empty(), SOLVER.solve(problem).dual(unnamed));

    Result changed =
        SOLVER.solve(problem.toBuilder().bounds(x, 3, 9).sides("top", 0, 4).build(), DUALS);
    assertEquals(1, changed.slack(named));
    assertEquals(OptionalDouble.of(2), changed.reducedCost(x));
  }

  /** Stock that is bought in the first period only, and costs 1 a period to keep. */
  @Test
  void thousandsOfSparseRowsArePriced() {
    Variable[] stock = Variable.nonNegative("stock").array(3001);
    Problem.Builder builder = Problem.minimize(Functions.sum(stock));
    for (int t = 0; t < 3000; t++) {
      builder.subjectTo(stock[t].minus(stock[t + 1]).equalTo(1));
    }
    Problem problem = builder.build();
    Result result = SOLVER.solve(problem, DUALS);
    assertEquals(Status.OPTIMAL, result.status());
    for (int t = 0; t < 3000; t++) {
      assertEquals(t + 1, result.dual(problem.constraints().get(t)).orElseThrow(), 1e-6);
    }
  }
}
