package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a search says when it is slow, or is stopped with a gap. */
class StoppedSearchTest {
  @Test
  void theMessageNamesTheIntegersThatHoldTheGap() {
    Result result =
        Texts.solve(
            """
        var pick {1..30} binary;
        var miss {1..3} >= 0;
        minimize f: sum {i in 1..3} miss[i];
        subject to split {i in 1..3}: sum {j in 1..30} round(50 + 49 * sin(i * j^2)) * pick[j] + miss[i] = 777;
        """,
            21);
    assertTrue(
        result.message().matches("the gap is held by the integer pick\\[\\d+].*"), result::message);
  }

  @Test
  void theMessageNamesANonconvexTermAndItsRow() {
    Result result =
        Texts.solve(
            """
        var x {1..6} >= -3, <= 3;
        var y >= 0, <= 99;
        minimize f: y + sum {i in 1..6} x[i]^2 / 20;
        subject to waves: y >= 20 + sum {i in 1..6, j in 1..i - 1} sin(x[i] * x[j] + i + 2 * j);
        """,
            21);
    assertTrue(
        result
            .message()
            .matches("the gap is held by the range of x\\[\\d].*, as in sin\\(.*\\) of waves"),
        result::message);
  }

  /** Its bound closes the same share of the gap whenever the nodes double. */
  private record Halving(double exponent) implements ObjectiveType, Plan {
    @Override
    public String name() {
      return "halving";
    }

    @Override
    public String description() {
      return "Bounds by a power of the width";
    }

    @Override
    public Plan plan(Problem problem, Budget budget) {
      return this;
    }

    @Override
    public Structure structure() {
      return Structure.of("any", List.of("x"));
    }

    @Override
    public Bounder newBounder(Search search) {
      return new Bounder() {
        @Override
        public Region root() {
          return Region.box(new double[] {0}, new double[] {1});
        }

        @Override
        public Region bound(Region region) {
          search.offer(new double[] {0});
          return region.withBound(-Math.pow(region.upper()[0] - region.lower()[0], exponent));
        }

        @Override
        public List<Region> split(Region region) {
          return region.splitAt(0, (region.lower()[0] + region.upper()[0]) / 2);
        }
      };
    }
  }

  @ParameterizedTest
  @CsvSource({"0.1, 33000, 9000, false", "0.001, 100, 20000, true"})
  void aResumedSearchIsJudgedOnAllItsNodes(
      double exponent, long before, long after, boolean stalls, @TempDir Path scratch) {
    Problem problem = Texts.read("var x in [0, 1]; minimize f: 50 * x - 50 * sin(x);");
    Solver solver = Solver.of(new Halving(exponent));
    Path file = scratch.resolve("search");
    solver.solve(problem, Options.builder().threads(1).nodeLimit(before).checkpoint(file).build());
    List<String> warnings = new ArrayList<>();
    SolveListener listener =
        new SolveListener() {
          @Override
          public void warned(String message) {
            warnings.add(message);
          }
        };

    solver.solve(
        problem, Options.builder().threads(1).nodeLimit(after).resume(file).build(), listener);

    assertEquals(stalls ? List.of("the bound has stopped moving") : List.of(), warnings);
  }
}
