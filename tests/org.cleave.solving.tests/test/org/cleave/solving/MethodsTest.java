package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Solver;
import org.cleave.engine.Structure;
import org.cleave.engine.spi.Bounder;
import org.cleave.engine.spi.Budget;
import org.cleave.engine.spi.ObjectiveType;
import org.cleave.engine.spi.Plan;
import org.cleave.engine.spi.Region;
import org.cleave.engine.spi.Search;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;

/** Models at the edges of what the methods dc and vertex take. */
class MethodsTest {
  private static final Options OPTIONS = Options.builder().threads(1).nodeLimit(2000).build();

  private static final String SADDLE =
      """
      var x {1..4} in [-2, 2]; var y in [0, 3];
      minimize f: (y + 1) * sum {j in 1..4} (x[j] - 0.5)^2 + y;
      s.t. slack: y + sum {j in 1..4} x[j] <= 20 - 10*x[1];
      """;

  private static void assertProves(double optimum, String method, String model) {
    Problem problem = Texts.read(model);
    Result result = Texts.SOLVER.solve(problem, OPTIONS.toBuilder().method(method).build());
    Texts.assertProves(optimum, problem, result);
  }

  @Test
  void dcFindsAPointOnTheEdgeOfADomain() {
    // Both roots are zero at the optimum, and the root's relaxation is exact.
    Problem problem =
        Texts.read(
            """
        var x in [1, 3]; var y in [-1, 1]; var z in [-2, 1];
        minimize f: -2.5*x + 0.5 * sqrt(3 - 1.5*x) - y + z + 2 * sqrt(2.1*z - 0.9*y + 2.2);
        """);
    Result result = Texts.SOLVER.solve(problem, OPTIONS.toBuilder().method("dc").build());
    Texts.assertProves(-6 - 1.3 / 2.1, problem, result);
    assertEquals(1, result.nodes());
  }

  @Test
  void dcLeavesToOthersWhatItsRoundingWouldKeepOpen() {
    assertProves(
        -2.25,
        "auto",
        """
        var x in [-2, 1]; var y in [0, 2];
        minimize f: x^2/8 - 2*y + 1.75 * min(abs(1.75*y - 1.75*y - 1.375), 1);
        """);
  }

  @Test
  void dcNarrowsBoundsThatStandForNone() {
    assertProves(
        -12,
        "dc",
        """
        var x in [0, 1e19]; var y in [0, 1e15];
        minimize f: sqrt(x) - 3*y - x/2;
        s.t. r: x + y <= 4;
        """);
  }

  @Test
  void aRangeThatStandsForNoneIsLeftToTheGeneralMethod() {
    assertEquals("vertex", Texts.solve(SADDLE, 100).method());
    assertEquals("envelope", Texts.solve(SADDLE.replace("[0, 3]", "[0, 1e9]"), 100).method());
  }

  @Test
  void foreignHintsLeaveTheAnswerAlone() {
    new Misled(type("vertex"), 0).assertSolves(Texts.read(SADDLE));
    Problem plants =
        Texts.read(
            """
            var s {1..3, 1..5} in [0, 1];
            minimize f: sum {i in 1..3} (9 * sqrt(sum {j in 1..5} s[i,j])
                + sum {j in 1..5} abs(2*i - j) * s[i,j]);
            s.t. served {j in 1..5}: sum {i in 1..3} s[i,j] >= 1;
            """);
    double onePlant = 9 * Math.sqrt(5) + 7;
    new Misled(type("dc"), onePlant).assertSolves(plants);
  }

  private static ObjectiveType type(String name) {
    return Texts.SOLVER.catalog().objectiveTypes().stream()
        .filter(type -> type.name().equals(name))
        .findAny()
        .orElseThrow()
        .get();
  }

  /** Replaces each region's numbers and bytes by nonsense before it is bounded. */
  private record Misled(ObjectiveType type, double optimum) implements ObjectiveType {
    void assertSolves(Problem problem) {
      Texts.assertProves(optimum, problem, Solver.of(this).solve(problem, OPTIONS));
    }

    @Override
    public String name() {
      return type.name();
    }

    @Override
    public String description() {
      return type.description();
    }

    @Override
    public Plan plan(Problem problem, Budget budget) {
      Plan plan = type.plan(problem, budget);
      return new Plan() {
        @Override
        public Structure structure() {
          return plan.structure();
        }

        @Override
        public Bounder newBounder(Search search) {
          return new MisledBounder(plan.newBounder(search), new Random(1), optimum);
        }
      };
    }
  }

  private record MisledBounder(Bounder bounder, Random random, double optimum) implements Bounder {
    @Override
    public Region root() {
      return bounder.root();
    }

    @Override
    public Region bound(Region region) {
      double[] numbers = new double[20];
      Arrays.fill(numbers, -1);
      byte[] bytes = new byte[random.nextInt(60)];
      random.nextBytes(bytes);
      Region bounded = bounder.bound(region.withNumbers(numbers).withBytes(bytes));
      boolean isRoot =
          Arrays.equals(region.lower(), root().lower())
              && Arrays.equals(region.upper(), root().upper());
      assertFalse(isRoot && bounded.bound() > optimum);
      return bounded;
    }

    @Override
    public List<Region> split(Region region) {
      return bounder.split(region);
    }
  }
}
