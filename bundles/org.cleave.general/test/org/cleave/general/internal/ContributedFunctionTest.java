package org.cleave.general.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Solver;
import org.cleave.engine.Status;
import org.cleave.model.Curvature;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;

/** Functions that give only values, subgradients and curvature, under the general type. */
class ContributedFunctionTest {
  private final Solver solver = Solver.of(new EnvelopeType());

  @Test
  void aConcaveFunctionOfOneArgumentInARow() {
    MathFunction hill =
        new Own(List.of(Curvature.CONCAVE), z -> 4 - z[0] * z[0], z -> new double[] {-2 * z[0]});
    Variable x = Variable.of("x", -5, 5);
    assertOptimum(2.25, Problem.minimize(x.minus(0.5).squared()).subjectTo(hill.of(x).atMost(0)));
  }

  @Test
  void aSaddleOfTwoArgumentsInARow() {
    MathFunction saddle =
        new Own(
            List.of(Curvature.CONVEX, Curvature.CONCAVE),
            z -> z[0] * z[0] - z[1] * z[1],
            z -> new double[] {2 * z[0], -2 * z[1]});
    Variable x = Variable.of("x", -3, 3);
    Variable y = Variable.of("y", -2, 1.5);
    assertOptimum(
        -2 - Math.sqrt(5), Problem.minimize(x.plus(y)).subjectTo(saddle.of(x, y).equalTo(1)));
  }

  @Test
  void aConvexFunctionOfFreeVariablesEndsAtTheRoot() {
    MathFunction bowl =
        new Own(
            List.of(Curvature.CONVEX, Curvature.CONVEX),
            z -> Math.cosh(z[0] - 1) + Math.cosh(z[1]),
            z -> new double[] {Math.sinh(z[0] - 1), Math.sinh(z[1])});
    assertEquals(
        1,
        assertOptimum(2, Problem.minimize(bowl.of(Variable.free("x"), Variable.free("y"))))
            .nodes());
  }

  @Test
  void aFunctionWithNoRangeIsNamedWhileTheSearchRuns() {
    MathFunction opaque =
        new Own(
            List.of(Curvature.UNKNOWN), z -> Math.sin(z[0]), z -> new double[] {Math.cos(z[0])});
    List<String> warnings = new ArrayList<>();
    solver.solve(
        Problem.minimize(opaque.of(Variable.of("x", 0, 9))).build(),
        Options.builder().threads(1).nodeLimit(2100).build(),
        new SolveListener() {
          @Override
          public void warned(String message) {
            warnings.add(message);
          }
        });
    assertEquals(1, warnings.size());
    assertTrue(
        warnings.get(0).startsWith("the bound is still infinite; the function own has no"),
        warnings::toString);
  }

  private Result assertOptimum(double optimum, Problem.Builder problem) {
    Result result =
        solver.solve(problem.build(), Options.builder().threads(1).nodeLimit(20_000).build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(optimum, result.objective().orElseThrow(), 1e-4 * Math.abs(optimum));
    assertTrue(result.bound() <= optimum);
    return result;
  }

  /** A user's own code. */
  private record Own(
      List<Curvature> curvatures, ToDoubleFunction<double[]> values, UnaryOperator<double[]> slopes)
      implements MathFunction {
    @Override
    public String name() {
      return "own";
    }

    @Override
    public boolean accepts(int argumentCount) {
      return argumentCount == curvatures.size();
    }

    @Override
    public double value(double[] arguments) {
      return values.applyAsDouble(arguments);
    }

    @Override
    public double[] subgradient(double[] arguments) {
      return slopes.apply(arguments);
    }

    @Override
    public Curvature curvature(int argument) {
      return curvatures.get(argument);
    }
  }
}
