package org.cleave.engine;

import static org.cleave.engine.Lipschitz.X;
import static org.cleave.engine.Lipschitz.Y;
import static org.cleave.engine.Lipschitz.options;
import static org.cleave.engine.Lipschitz.wells;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cleave.engine.internal.catalog.Registry;
import org.cleave.engine.internal.solve.BranchAndBound;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Curvature;
import org.cleave.model.MathFunction;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Contributions that come, go and misbehave. */
@Timeout(120)
class ContributorTest {
  private static final Map<String, Object> ACME = Map.of(Contribution.PROVIDER_PROPERTY, "acme");

  private final Registry registry = Registry.of(List.of(new Lipschitz(8)));
  private final Solver solver = new BranchAndBound(registry);

  /** x² − y², unless a test gives it other values. */
  private record Saddle(Curvature inY, ToDoubleFunction<double[]> values) implements MathFunction {
    static Saddle honest() {
      return new Saddle(Curvature.CONCAVE, at -> at[0] * at[0] - at[1] * at[1]);
    }

    @Override
    public String name() {
      return "saddle";
    }

    @Override
    public boolean accepts(int argumentCount) {
      return argumentCount == 2;
    }

    @Override
    public double value(double[] at) {
      return values.applyAsDouble(at);
    }

    @Override
    public double[] subgradient(double[] at) {
      return new double[] {2 * at[0], -2 * at[1]};
    }

    @Override
    public Curvature curvature(int argument) {
      return argument == 0 ? Curvature.CONVEX : inY;
    }
  }

  /** A type that is asked automatically. */
  private static class Ranked extends Lipschitz {
    private final String name;
    private final int ranking;

    Ranked(String name, int ranking) {
      super(1);
      this.name = name;
      this.ranking = ranking;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public int ranking() {
      return ranking;
    }

    @Override
    public boolean isAutomatic() {
      return true;
    }
  }

  private Result solve(MathFunction function) {
    return solver.solve(Problem.minimize(function.of(X, Y)).build(), options().gap(1e-2).build());
  }

  private String faultOf(MathFunction function) {
    registry.addFunction(function, ACME);
    ContributorException fault = assertThrows(ContributorException.class, () -> solve(function));
    assertEquals("acme", fault.provider());
    assertEquals(Status.OPTIMAL, solver.solve(wells(), options().build()).status());
    return fault.getMessage();
  }

  @Test
  void anHonestFunctionPassesTheChecks() {
    assertEquals(-4, solve(Saddle.honest()).objective().orElseThrow(), 0.05);
  }

  @Test
  void aThrowIsNamed() {
    String message = faultOf(new Saddle(Curvature.CONCAVE, at -> at[2]));
    assertTrue(message.startsWith("the function saddle from acme threw"), message);
  }

  @Test
  void nanIsNamed() {
    String message = faultOf(new Saddle(Curvature.CONCAVE, at -> Double.NaN));
    assertTrue(message.contains("returned NaN at [0.5, 0.5]"), message);
  }

  @Test
  void aFalseCurvatureIsNamed() {
    String message = faultOf(new Saddle(Curvature.AFFINE, Saddle.honest().values()));
    assertTrue(message.contains("declared affine in argument 2"), message);
  }

  @Test
  void aFalseJointCurvatureIsNamed() {
    String message = faultOf(new Saddle(Curvature.CONVEX, Saddle.honest().values()));
    assertTrue(message.contains("declared convex"), message);
  }

  @Test
  void aTypeThatThrowsIsNamed() {
    registry.addObjectiveType(
        new Ranked("broken", 5) {
          @Override
          protected Region adjust(Region bounded, Search search) {
            throw new ArithmeticException("oops");
          }
        },
        ACME);
    String message =
        assertThrows(ContributorException.class, () -> solver.solve(wells())).getMessage();
    assertTrue(message.startsWith("the objective type broken from acme failed"), message);
  }

  @Test
  void aWithdrawnTypeEndsItsSolveCleanly() {
    AtomicInteger calls = new AtomicInteger();
    registry.addObjectiveType(
        new Ranked("leaving", 5) {
          @Override
          protected Region adjust(Region bounded, Search search) {
            if (calls.incrementAndGet() == 6) {
              registry.removeObjectiveType(this);
              throw new IllegalStateException("my bundle has stopped");
            }
            return bounded;
          }
        },
        ACME);
    Result result = solver.solve(wells());
    assertEquals(Status.INTERRUPTED, result.status());
    assertEquals("leaving from acme was withdrawn during the solve", result.message());
    assertTrue(Double.isFinite(result.bound()) && result.bound() <= 1);
    assertThrows(UnsupportedProblemException.class, () -> solver.solve(wells()));
  }

  @Test
  void aWithdrawnFunctionIsNotUsedAgain() {
    Saddle function = Saddle.honest();
    registry.addFunction(function, ACME);
    MathFunction listed = registry.mathFunctions().get(0);
    registry.removeFunction(function);
    assertEquals(Status.INTERRUPTED, solve(listed).status());
  }

  @Test
  void theHighestTypeThatAcceptsIsChosen() {
    registry.addObjectiveType(new Ranked("low", 1), ACME);
    registry.addObjectiveType(new Ranked("middle", 2), ACME);
    registry.addObjectiveType(
        new Ranked("picky", 3) {
          @Override
          public Plan plan(Problem problem, Budget budget) {
            throw new UnsupportedProblemException("not mine");
          }
        },
        ACME);
    Explanation explanation = solver.explain(wells(), Options.defaults());
    assertEquals("middle", explanation.method());
    assertEquals(Map.of("picky", "not mine"), explanation.declined());
  }

  @Test
  void aHigherServiceRankingHidesANameUntilItGoes() {
    AtomicInteger changes = new AtomicInteger();
    registry.addListener(changes::incrementAndGet);
    Saddle rival = Saddle.honest();
    registry.addFunction(Saddle.honest(), ACME);
    registry.addFunction(rival, Map.of("service.ranking", 1, "cleave.provider", "rival"));
    assertEquals("rival", registry.functions().get(0).provider());
    registry.removeFunction(rival);
    assertEquals(List.of("acme"), registry.functions().stream().map(f -> f.provider()).toList());
    assertEquals(3, changes.get());
  }

  @Test
  void solvesRunSideBySide() {
    Result alone = solve(Saddle.honest());
    IntStream.range(0, 6)
        .parallel()
        .forEach(i -> assertEquals(alone.solution(), solve(Saddle.honest()).solution()));
  }
}
