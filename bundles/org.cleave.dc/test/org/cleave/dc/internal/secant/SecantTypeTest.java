package org.cleave.dc.internal.secant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.method.Preparation;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;

/** Compares the type with brute force on seeded problems of each kind that it takes. */
class SecantTypeTest {
  private static final int SEEDS = Integer.getInteger("seeds", 150);
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static Result solve(Problem problem) {
    Options options =
        Options.builder().method("dc").gap(1e-6).nodeLimit(200_000).threads(1).build();
    return Solver.of(new SecantType()).solve(problem, options);
  }

  private static void assertProves(double least, Problem problem, int seed) {
    String label = "seed " + seed;
    if (least == INFINITY) {
      assertThrows(UnsupportedProblemException.class, () -> dimension(problem), label);
      return;
    }
    Result result = solve(problem);
    double size = Math.max(1, Math.abs(least));
    assertEquals(Status.OPTIMAL, result.status(), label);
    assertTrue(
        result.bound() <= least + 1e-11 * size, label + ": " + result.bound() + " > " + least);
    assertEquals(least, result.objective().orElseThrow(), 2e-6 * size, label);
  }

  private static int dimension(Problem problem) {
    return new SecantPlan(Preparation.of(problem, () -> {})).structure().axes().size();
  }

  @Test
  void provesQuadraticsOfAnyInertia() {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Sample sample = new Sample(seed, 5);
      boolean byEntries = sample.random.nextBoolean();
      for (int k = 1 + sample.random.nextInt(5); k > 0; k--) {
        double[] a = sample.direction();
        double weight =
            (1 + sample.random.nextInt(3))
                * (seed % 4 == 0 ? 1 : seed % 4 == 1 ? -1 : 1 - 2 * (k % 2));
        sample.addProduct(
            weight, a, sample.random.nextInt(3), seed % 4 == 3 ? sample.direction() : a, byEntries);
      }
      assertProves(
          sample.least(Faces.candidates(sample.hessian, sample.cost, sample.limits)),
          sample.problem(),
          seed);
    }
  }

  @Test
  void provesConcaveFunctionsOfForms() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Sample sample = new Sample(seed, 4);
      for (int k = 1 + sample.random.nextInt(4); k > 0; k--) {
        Expression form = sample.form(sample.direction());
        Expression positive = form.plus(33);
        List<Expression> concave =
            List.of(
                Functions.sqrt(positive).times(40),
                Functions.log(Functions.sqrt(positive).plus(1)).times(200),
                positive.pow(1.5).negated(),
                Constant.of(-900).dividedBy(positive),
                Functions.exp(form.times(0.3)).negated(),
                form.pow(4).times(-0.02),
                Functions.min(form, sample.x.get(0).times(-7)).times(3));
        sample.objective.add(concave.get(sample.random.nextInt(concave.size())));
      }
      assertProves(
          sample.least(Faces.candidates(sample.hessian, sample.cost, sample.limits)),
          sample.problem(),
          seed);
    }
  }

  @Test
  void provesKinksBesideAQuadratic() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Sample sample = new Sample(seed, 3);
      int n = sample.x.size();
      for (int j = 0; j < n && seed % 5 > 0; j++) {
        double[] a = seed % 2 == 0 ? Sample.unit(n, j) : sample.vector(n, 2);
        sample.addProduct(seed % 5 == 1 && j == 0 ? -1 : 1 + j, a, 0, a, false);
      }
      List<double[]> costs = List.of(sample.cost);
      for (int k = 1 + sample.random.nextInt(3); k > 0; k--) {
        costs = addKink(sample, costs);
      }
      List<double[]> points = new ArrayList<>();
      List<Faces.Limit> limits = List.copyOf(sample.limits);
      for (double[] cost : costs) {
        points.addAll(Faces.candidates(sample.hessian, cost, limits));
      }
      assertProves(sample.least(points), sample.problem(), seed);
    }
  }

  /** Adds a term with kinks, and returns the costs of all the pieces. Its zero becomes a face. */
  private static List<double[]> addKink(Sample sample, List<double[]> costs) {
    double[] a = sample.direction();
    double weight = 1 + sample.random.nextInt(9);
    Expression abs = Functions.abs(sample.form(a));
    int kind = costs.size() == 1 ? 1 + sample.random.nextInt(4) : sample.random.nextInt(5);
    sample.objective.add(
        kind == 0
            ? abs.times(weight)
            : kind < 3 ? abs.times(-weight) : Functions.min(abs, Constant.of(0.75)).times(weight));
    sample.limits.add(Faces.Limit.plane(a));
    List<double[]> pieces = new ArrayList<>();
    for (double[] cost : costs) {
      for (double slope : new double[] {-weight, 0, weight}) {
        pieces.add(IntStream.range(0, a.length).mapToDouble(j -> cost[j] + slope * a[j]).toArray());
      }
    }
    return pieces;
  }

  @Test
  void provesQuadraticsOnTwoDiscs() {
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Random random = new Random(seed);
      Variable x = Variable.free("x");
      Variable y = Variable.free("y");
      double[] c = random.doubles(5, -2, 2).toArray();
      double apart = 0.3 + 2 * random.nextDouble();
      Expression objective =
          x.times(c[0])
              .plus(y.times(c[1]))
              .minus(x.times(c[2]).plus(y.times(c[3])).squared())
              .plus(y.squared().times(c[4]));
      Problem problem =
          Problem.minimize(objective)
              .subjectTo(x.squared().plus(y.squared()).atMost(1))
              .subjectTo(x.minus(apart).squared().negated().minus(y.squared()).atLeast(-1))
              .build();
      assertProves(apart > 2 ? INFINITY : leastOnLens(c, apart), problem, seed);
    }
  }

  @Test
  void neverCallsTouchingDiscsInfeasible() {
    Variable x = Variable.free("x");
    Variable y = Variable.free("y");
    for (int radius = 1; radius <= 8; radius++) {
      Result result =
          solve(
              Problem.minimize(x.plus(1).squared().negated())
                  .subjectTo(x.squared().plus(y.squared()).atMost(radius * radius))
                  .subjectTo(x.minus(radius + 1).squared().plus(y.squared()).atMost(1))
                  .build());
      double least = -(radius + 1) * (radius + 1);
      assertEquals(Status.OPTIMAL, result.status());
      assertTrue(result.bound() <= least);
      assertEquals(least, result.objective().orElseThrow(), 1e-4);
    }
  }

  /** The quadratic is not convex, so it is least on one of the lens's two arcs. */
  private static double leastOnLens(double[] c, double apart) {
    int steps = 20_000;
    double least = INFINITY;
    for (int step = -steps; step <= steps; step++) {
      double angle = Math.acos(apart / 2) * step / steps;
      double y = Math.sin(angle);
      for (double x : new double[] {Math.cos(angle), apart - Math.cos(angle)}) {
        least =
            Math.min(least, c[0] * x + c[1] * y - Math.pow(c[2] * x + c[3] * y, 2) + c[4] * y * y);
      }
    }
    return least;
  }

  @Test
  void provesPlantsWithEconomiesOfScale() {
    for (int seed = 0; seed < SEEDS / 5; seed++) {
      Plants plants = new Plants(seed);
      assertProves(plants.least(), plants.problem(), seed);
    }
  }

  @Test
  void countsInertiaWhereTheEqualitiesHold() {
    Variable x = Variable.of("x", -1, 1);
    Variable y = Variable.of("y", -1, 1);
    Variable z = Variable.free("z");
    Expression convex = x.squared().plus(y.squared());
    Constraint link = z.equalTo(x.plus(y));
    assertEquals(
        0,
        dimension(Problem.minimize(convex.minus(z.squared().times(0.4))).subjectTo(link).build()));
    assertEquals(
        1,
        dimension(Problem.minimize(convex.minus(z.squared().times(0.6))).subjectTo(link).build()));
    assertEquals(0, dimension(Problem.minimize(x.times(y)).subjectTo(x.equalTo(y)).build()));
    assertEquals(1, dimension(Problem.minimize(x.times(y)).build()));
  }

  @Test
  void tellsApartAxesThatHaveTheSameName() {
    Variable x = Variable.of("x", -1, 1);
    Variable y = Variable.of("y", -1, 1);
    Plan one = new SecantType().plan(Problem.minimize(x.times(y)).build(), () -> {});
    Plan other = new SecantType().plan(Problem.minimize(x.times(y).negated()).build(), () -> {});
    assertEquals(one.structure().axes(), other.structure().axes());
    assertNotEquals(one.fingerprint(), other.fingerprint());
  }

  @Test
  void endsAConvexProblemWithFreeVariablesAtTheRoot() {
    Variable x = Variable.free("x");
    Variable y = Variable.free("y");
    Expression far =
        x.minus(1e7).squared().plus(x.minus(y).squared()).plus(y.minus(1e7 + 3).squared());
    Result result = solve(Problem.minimize(far).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(3, result.objective().orElseThrow(), 1e-6);
    assertEquals(1, result.nodes());
  }

  @Test
  void provesAProductWhoseConcaveFormIsConstant() {
    Variable x = Variable.of("x", -3, 3);
    Variable y = Variable.of("y", -3, 3);
    Variable z = Variable.of("z", 0, 1);
    Expression sum = x.plus(y).plus(z);
    assertProves(-1, Problem.minimize(sum.plus(2).times(sum)).build(), 0);
  }

  @Test
  void provesAProductBesideARowThatIsFlatInOneDirection() {
    Variable x = Variable.of("x", -1, 1);
    Variable y = Variable.of("y", -1, 1);
    Constraint strip = x.plus(y).squared().atMost(1);
    assertProves(-0.25, Problem.minimize(x.times(y).negated()).subjectTo(strip).build(), 0);
  }

  @Test
  void declinesWhatItCannotProve() {
    Variable x = Variable.of("x", -1, 1);
    Variable y = Variable.of("y", 0, 1);
    Variable free = Variable.free("free");
    for (Problem.Builder problem :
        List.of(
            Problem.minimize(x.plus(y)),
            Problem.minimize(Variable.of("wide", 0, 1e15).minus(Functions.abs(x))),
            Problem.minimize(x.pow(3)),
            Problem.minimize(Functions.exp(x)),
            Problem.minimize(Functions.log(y)),
            Problem.minimize(x.times(y).times(x)),
            Problem.minimize(Constant.of(-1).dividedBy(x)),
            Problem.minimize(free.squared().negated()),
            Problem.minimize(free.minus(x.squared())),
            Problem.minimize(x.times(y)).subjectTo(x.squared().atLeast(y)),
            Problem.minimize(x.times(y)).subjectTo(x.squared().equalTo(y)))) {
      assertThrows(UnsupportedProblemException.class, () -> dimension(problem.build()));
    }
  }
}
