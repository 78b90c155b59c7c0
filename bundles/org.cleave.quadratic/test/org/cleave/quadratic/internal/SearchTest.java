package org.cleave.quadratic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole searches against enumeration. */
class SearchTest {
  private static final double GAP = 1e-7;

  private static void assertProves(double optimum, double scale, Problem problem, String name) {
    Options options =
        Options.builder()
            .method("quadratic")
            .gap(GAP)
            .absoluteGap(GAP * scale)
            .threads(1)
            .nodeLimit(2000)
            .build();
    Result result = Solver.of(new QuadraticType()).solve(problem, options);
    double size = scale * Math.max(1, Math.abs(optimum));
    assertEquals(Status.OPTIMAL, result.status(), name);
    assertEquals(optimum * scale, result.objective().orElseThrow(), 2 * GAP * size, name);
    assertTrue(result.bound() <= optimum * scale + 1e-11 * size, name);
  }

  @ParameterizedTest
  @CsvSource({"3,0", "3,1", "7,0", "6,1", "5,2", "4,4"})
  void provesTheOptimum(int n, int rows) {
    for (int seed = 0; seed < 40; seed++) {
      RandomProgram random = new RandomProgram(seed, n, rows);
      assertProves(random.value(random.optimum()), 1, random.problem(1, 0, 1, 1), "seed " + seed);
    }
  }

  @ParameterizedTest
  @CsvSource({"1e6,0,1,1", "1e-5,0,1,1", "0.3,2.7,1,1", "1,0,1e12,1e-9", "1,0,1e-12,1e9"})
  void ignoresUnits(double stretch, double shift, double objectiveScale, double rowScale) {
    for (int seed = 0; seed < 12; seed++) {
      RandomProgram random = new RandomProgram(seed, 5, seed % 3);
      Problem problem = random.problem(stretch, shift, objectiveScale, rowScale);
      assertProves(random.value(random.optimum()), objectiveScale, problem, "seed " + seed);
    }
  }

  /** Multiplied out, such an objective is mostly rounding, which the bound must allow for. */
  @ParameterizedTest
  @CsvSource({"1e4", "1e6", "1e8", "1e10"})
  void staysRightFarFromTheOrigin(double shift) {
    Options options = Options.builder().method("quadratic").threads(1).nodeLimit(200).build();
    for (int seed = 0; seed < 20; seed++) {
      RandomProgram random = new RandomProgram(seed, 5, seed % 2);
      Problem problem = random.problem(1, shift + 0.125, 0.1, 1);

      Result result = Solver.of(new QuadraticType()).solve(problem, options);

      assertTrue(result.bound() <= 0.1 * random.value(random.optimum()) + 1e-9, "seed " + seed);
      assertNotEquals(Status.NODE_LIMIT, result.status(), "seed " + seed);
    }
  }

  /** The least of (Σx)² at the corners of an odd cube is 1, and the relaxation's value is 0. */
  @Test
  void branchesWhereTheRelaxationIsWeak() {
    Expression sum = Constant.of(0);
    Expression squares = Constant.of(0);
    for (int j = 0; j < 9; j++) {
      Variable x = Variable.of("x" + j, -1, 1);
      sum = sum.plus(x);
      squares = squares.plus(x.squared());
    }
    assertProves(1 - 2 * 9, 1, Problem.minimize(sum.squared().minus(squares.times(2))).build(), "");
  }

  /** Motzkin and Straus: the least is 1/2, as a five-cycle's largest stable set has two nodes. */
  @Test
  void derivesRangesAndBearsRepeatedEqualities() {
    List<Variable> x = IntStream.range(0, 5).mapToObj(j -> Variable.nonNegative("x" + j)).toList();
    Expression sum = Constant.of(0);
    Expression objective = Constant.of(0);
    for (int j = 0; j < 5; j++) {
      sum = sum.plus(x.get(j));
      objective = objective.plus(x.get(j).times(x.get(j).plus(x.get((j + 1) % 5).times(2))));
    }
    Problem problem =
        Problem.minimize(objective)
            .subjectTo(sum.between(1, 1), sum.times(3).between(3, 3), sum.atMost(1), sum.atMost(2))
            .build();
    assertProves(0.5, 1, problem, "");
  }
}
