package org.cleave.quadratic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.spi.Plan;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;

/** Which problems the type takes, and why it leaves the others. */
class QuadraticTypeTest {
  private static List<Variable> variables(int count, double lower, double upper) {
    return IntStream.range(0, count).mapToObj(j -> Variable.of("x" + j, lower, upper)).toList();
  }

  /** The products around a cycle, half of whose eigenvalues are negative. */
  private static Expression cycle(List<Variable> x) {
    Expression sum = Constant.of(0);
    for (int j = 0; j < x.size(); j++) {
      sum = sum.plus(x.get(j).times(x.get((j + 1) % x.size())));
    }
    return sum;
  }

  private static Expression squares(List<Variable> x) {
    return x.stream().map(Expression::squared).reduce(Expression::plus).orElseThrow();
  }

  private static void assertDeclines(String reason, Problem.Builder problem) {
    String message =
        assertThrows(
                UnsupportedProblemException.class,
                () -> new QuadraticType().plan(problem.build(), () -> {}))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void solvesAnOddCycleOnTwoThreads() {
    Problem problem = Problem.minimize(cycle(variables(31, -1, 1))).build();
    Result result =
        Solver.of(new QuadraticType()).solve(problem, Options.builder().threads(2).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(-29, result.objective().orElseThrow(), 1e-9);
  }

  @Test
  void countsConcaveDirectionsWhateverTheirUnits() {
    List<Variable> x = variables(30, 0, 1);
    Expression lopsided = cycle(x).plus(x.get(0).squared().times(1e12));
    Plan plan = new QuadraticType().plan(Problem.minimize(lopsided).build(), () -> {});
    assertEquals(30, plan.structure().axes().size());
  }

  @Test
  void declinesWhatOtherTypesDoBetter() {
    List<Variable> x = variables(30, 0, 1);
    assertDeclines("few concave", Problem.minimize(cycle(variables(4, 0, 1))));
    assertDeclines("few concave", Problem.minimize(cycle(x).plus(squares(x))));
    assertDeclines("no products", Problem.minimize(squares(x).times(-1)));
    assertDeclines("more than", Problem.minimize(cycle(variables(2000, 0, 1))));
  }

  @Test
  void takesThoseWhenItIsNamed() {
    List<Variable> x = variables(4, -1, 2);
    Solver solver = Solver.of(new QuadraticType());
    Options named = Options.builder().method("quadratic").threads(1).build();
    Map<Expression, Double> optima =
        Map.of(cycle(x), -8.0, squares(x).negated(), -16.0, x.get(0), -1.0, Constant.of(3), 3.0);

    optima.forEach(
        (objective, optimum) -> {
          Problem.Builder problem = Problem.minimize(objective);
          Result result =
              solver.solve(problem.subjectTo(x.get(1).plus(x.get(2)).atLeast(-1)).build(), named);
          assertEquals(Status.OPTIMAL, result.status(), objective.toString());
          assertEquals(optimum, result.objective().orElseThrow(), 1e-6);
        });
  }

  @Test
  void bearsALargeConstant() {
    Problem problem = Problem.minimize(cycle(variables(31, -1, 1)).plus(1e9)).build();
    Options options = Options.builder().gap(0).absoluteGap(1e-2).threads(1).build();

    Result result = Solver.of(new QuadraticType()).solve(problem, options);

    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(1e9 - 29, result.objective().orElseThrow(), 1e-2);
    assertTrue(result.bound() <= 1e9 - 29);
  }

  @Test
  void declinesWhatItCannotBound() {
    List<Variable> x = variables(30, 0, 1);
    Expression first = x.get(0);
    assertDeclines("not quadratic", Problem.minimize(cycle(x).plus(first.times(first.squared()))));
    assertDeclines("few pairs", Problem.minimize(cycle(x)).subjectTo(squares(x).atMost(1)));
    assertDeclines(
        "c1 is not quadratic",
        Problem.minimize(cycle(x)).subjectTo(first.times(first.squared()).atMost(1)));
    assertDeclines(
        "no point", Problem.minimize(cycle(x)).subjectTo(first.plus(x.get(1)).atLeast(3)));
    assertDeclines(
        "x0 is not finite", Problem.minimize(cycle(variables(30, 0, Double.POSITIVE_INFINITY))));
    assertDeclines("too large", Problem.minimize(cycle(variables(30, 1e9, 1e9 + 1))));
  }
}
