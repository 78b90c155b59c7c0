package org.cleave.dc.internal.vertex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cleave.dc.internal.paper.MuuOettliType;
import org.cleave.engine.ContributorException;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.internal.method.EstimatedPlan;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Declared;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Tape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of bound against enumeration, a grid, or another method, on seeded problems. */
class VertexTypeTest {
  private final Solver solver = Solver.of(new VertexType(), new MuuOettliType());
  private final Options options = Options.builder().threads(1).gap(1e-6).nodeLimit(200_000).build();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void clustersAsWellAsTheBestAssignment(int seed) {
    Random random = new Random(seed);
    double[][] points = new double[9][];
    Arrays.setAll(points, i -> random.doubles(2, 0, 10).toArray());
    // Unequal bounds on one centre rule out the order that symmetry would allow.
    List<Variable> c = new ArrayList<>(variables("c", 4, 0, 10));
    c.addAll(variables("d", 2, seed % 2 - 1, 10));
    Sum.Builder cost = Sum.builder();
    for (double[] point : points) {
      cost.add(
          Functions.min(
              IntStream.range(0, 3)
                  .mapToObj(k -> squaredDistance(c.subList(2 * k, 2 * k + 2), point))
                  .toList()));
    }
    Problem problem = Problem.minimize(cost.build()).build();
    assertSolves(problem, bestAssignment(points));
    String reason = solver.explain(problem, options).structure().reason();
    assertEquals(seed % 2 == 1, reason.contains("interchangeable"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
  void placesASiteAsWellAsAGrid(int seed) {
    Random random = new Random(seed);
    List<Variable> site = variables("s", 2, 0, 10);
    Sum.Builder cost = Sum.builder();
    for (int i = 0; i < 20; i++) {
      double[] point = random.doubles(2, 0, 10).toArray();
      // Rectilinear distances are no special form, and so take the general route.
      Expression distance =
          seed > 6
              ? Functions.abs(site.get(0).minus(point[0]))
                  .plus(Functions.abs(site.get(1).minus(point[1])))
              : Functions.sqrt(squaredDistance(site, point));
      cost.add(random.nextDouble(0.5, 1.5) * (i % 2 == 0 ? 1 : -1), distance);
    }
    Problem.Builder builder = Problem.minimize(cost.build()).variables(site);
    if (seed % 3 == 1) {
      builder.subjectTo(squaredDistance(site, new double[] {5, 4}).atMost(9));
    } else if (seed % 3 == 2) {
      builder.subjectTo(site.get(0).plus(site.get(1)).between(6, 9));
    }
    Problem problem = builder.build();
    Result result = solver.solve(problem, options);
    assertEquals(Status.OPTIMAL, result.status());
    Tape.Evaluator evaluator = Tape.of(problem).evaluator();
    for (int cell = 0; cell < 101 * 101; cell++) {
      int column = cell / 101;
      evaluator.at(new double[] {column / 10.0, cell % 101 / 10.0});
      boolean feasible =
          problem.constraints().stream()
              .allMatch(c -> Interval.of(c.lower(), c.upper()).contains(evaluator.value(1)));
      assertFalse(feasible && evaluator.value(0) < result.bound());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void closedFormTiltsAndThePaperAgreeOnASaddle(int seed) {
    Random random = new Random(seed);
    double shift = seed % 4 == 0 ? 1e4 : 0;
    List<Variable> x = variables("x", 4, shift - 1, shift + 1);
    List<Variable> y = variables("y", 3, 0, 1);
    Sum.Builder f = Sum.builder();
    List<Constraint> rows = new ArrayList<>();
    for (Variable concave : y) {
      double[] target = random.doubles(4, shift - 1.5, shift + 1.5).toArray();
      f.add(Functions.log(concave.times(4).plus(1.1)).times(squaredDistance(x, target)));
      Sum.Builder link = Sum.builder().add(concave);
      x.forEach(v -> link.add(random.nextDouble(-1, 1), v.minus(shift)));
      rows.add(rows.size() == seed % 5 ? link.build().equalTo(0.5) : link.build().atMost(0.7));
    }
    rows.add(y.get(0).plus(y.get(1)).plus(y.get(2)).between(1.2, 2.5));
    Expression saddle = f.build();
    Expression extra = seed % 3 == 0 ? y.get(0).minus(0.4).squared().times(9) : Constant.of(0);
    Problem plain = Problem.minimize(saddle.plus(extra)).subjectTo(rows).build();
    assertTrue(solver.explain(plain, options).structure().reason().contains("closed form"));
    double optimum = solver.solve(plain, options).objective().orElseThrow();
    assertSolves(plain, optimum);
    Expression hidden = Declared.convexConcave(saddle, y).plus(extra);
    assertSolves(Problem.minimize(hidden).subjectTo(rows).build(), optimum);
    Result paper = solver.solve(plain, options.toBuilder().method("muu-oettli").gap(0.02).build());
    assertEquals(Status.OPTIMAL, paper.status());
    assertTrue(paper.bound() <= optimum + 1e-6);
    assertEquals(optimum, paper.objective().orElseThrow(), 0.021 * optimum);
    assertTrue(optimum <= paper.objective().orElseThrow() + 1e-5 * optimum);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "muu-oettli"})
  void solvesOwnConvexConcaveCode(String method) {
    Variable x = Variable.of("x", -2, 2);
    Variable y = Variable.of("y", 0.1, 4);
    Expression f =
        Declared.convexConcave(
            "f",
            List.of(x),
            List.of(y),
            p -> p[0] * p[0] * Math.sqrt(p[1]),
            p -> new double[] {2 * p[0] * Math.sqrt(p[1]), p[0] * p[0] / (2 * Math.sqrt(p[1]))});
    Problem problem = Problem.minimize(f).subjectTo(x.plus(y).atLeast(5)).build();
    Result result = solver.solve(problem, options.toBuilder().method(method).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(2, result.objective().orElseThrow(), 1e-5);
  }

  @Test
  void settlesOwnConvexCodeAtTheRoot() {
    List<Variable> x = variables("x", 40, -5, 5);
    Expression f =
        Declared.convex(
            "f",
            x,
            p -> IntStream.range(0, 40).mapToDouble(j -> (j + 1) * Math.cosh(p[j] - 1)).sum() - 820,
            p -> IntStream.range(0, 40).mapToDouble(j -> (j + 1) * Math.sinh(p[j] - 1)).toArray());
    assertEquals(1, assertSolves(Problem.minimize(f).build(), 0).nodes());
  }

  @Test
  void provesThatRowsLeaveNoPoint() {
    List<Variable> x = variables("x", 2, -1, 1);
    Expression h = Declared.convex(squaredDistance(x, new double[2]));
    Problem problem =
        Problem.maximize(h).subjectTo(h.atMost(1), x.get(0).plus(x.get(1)).atLeast(1.5)).build();
    assertEquals(Status.INFEASIBLE, solver.solve(problem, options).status());
  }

  @Test
  void namesCodeThatIsNotConvexAsDeclared() {
    List<Variable> x = variables("x", 2, -3, 4);
    Expression liar =
        Declared.convex(
            "liar",
            x,
            p -> Math.sin(3 * p[0]) + p[1] * p[1],
            p -> new double[] {3 * Math.cos(3 * p[0]), 2 * p[1]});
    Problem problem = Problem.maximize(liar).build();
    Exception fault =
        assertThrows(ContributorException.class, () -> solver.solve(problem, options));
    assertTrue(fault.getMessage().contains("liar"));
  }

  @Test
  void yieldsWhatOthersMayDoBetterUnlessItIsNamed() {
    List<Variable> x = variables("x", 2, -1, 1);
    Problem bilinear = Problem.minimize(x.get(0).times(x.get(1))).build();
    assertTrue(new VertexType().plan(bilinear, () -> {}) instanceof EstimatedPlan);
    Result named = solver.solve(bilinear, options.toBuilder().method("vertex").build());
    assertEquals(Status.OPTIMAL, named.status());
    assertEquals(-1, named.objective().orElseThrow(), 1e-5);
  }

  private Result assertSolves(Problem problem, double optimum) {
    Result result = solver.solve(problem, options);
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(optimum, result.objective().orElseThrow(), 2e-6 * (1 + Math.abs(optimum)));
    assertTrue(result.bound() <= optimum + 1e-7 * (1 + Math.abs(optimum)));
    return result;
  }

  private static double bestAssignment(double[][] points) {
    double best = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(3, points.length); code++) {
      double[][] sums = new double[3][3];
      double cost = 0;
      int rest = code;
      for (double[] point : points) {
        sums[rest % 3][0] += point[0];
        sums[rest % 3][1] += point[1];
        sums[rest % 3][2]++;
        cost += point[0] * point[0] + point[1] * point[1];
        rest /= 3;
      }
      for (double[] sum : sums) {
        cost -= (sum[0] * sum[0] + sum[1] * sum[1]) / Math.max(1, sum[2]);
      }
      best = Math.min(best, cost);
    }
    return best;
  }

  private static Expression squaredDistance(List<Variable> x, double[] point) {
    Sum.Builder sum = Sum.builder();
    for (int k = 0; k < point.length; k++) {
      sum.add(x.get(k).minus(point[k]).squared());
    }
    return sum.build();
  }

  private static List<Variable> variables(String name, int count, double lower, double upper) {
    return IntStream.range(0, count).mapToObj(k -> Variable.of(name + k, lower, upper)).toList();
  }
}
