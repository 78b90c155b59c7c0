package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model of independent blocks takes few nodes, and has the sum of their optima. */
class ComponentsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 8);
  private static final int NODE_LIMIT = 600;
  private static final int ITEMS = 14;

  private static final String KNAPSACKS =
      """
      set C := %d..%d; set I := 1..14; var y {C, I} binary; var spare in [0, 2];
      maximize o: 7 + spare + sum {c in C, i in I} (20 + (c * 37 + i * i * 11) mod 61) * y[c,i];
      s.t. r {c in C, j in 1..3}: sum {i in I} (15 + (c * 13 + i * j * 29 + i * i * j) mod 59) * y[c,i] <= 260;
      """;

  private static final String HUMPS =
      """
      set C := %d..%d; var x {C} in [-3, 3]; var y {C} in [-2, 2]; var z {C} in [-2, 2];
      var total = sum {c in C} ((4 - 2.1 * x[c]^2 + x[c]^4 / 3) * x[c]^2 + (4 * y[c]^2 - 4) * y[c]^2
        + (1 + c / 10) * x[c] * y[c] + z[c] * sin(x[c] * y[c] + c) + z[c]^2 * x[c]);
      """;

  private static long bestPacking(int c) {
    long best = 0;
    for (int chosen = 0; chosen < 1 << ITEMS; chosen++) {
      long[] totals = new long[4];
      for (int i = 1; i <= ITEMS; i++) {
        int taken = chosen >> (i - 1) & 1;
        totals[0] += taken * (20 + (c * 37 + i * i * 11) % 61);
        for (int j = 1; j <= 3; j++) {
          totals[j] += taken * (15 + (c * 13 + i * j * 29 + i * i * j) % 59);
        }
      }
      best =
          Math.max(totals[1], Math.max(totals[2], totals[3])) <= 260
              ? Math.max(best, totals[0])
              : best;
    }
    return best;
  }

  private static boolean usesComponents(Result result) {
    return result.statistics().orElseThrow().parts().stream()
        .anyMatch(part -> part.name().equals("components"));
  }

  @Test
  void knapsacksAgreeWithEnumeration() {
    List<Result> results = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      int first = 1 + 20 * seed;
      String model = KNAPSACKS.formatted(first, first + 19);
      long optimum = 9;
      for (int c = first; c < first + 20; c++) {
        optimum += bestPacking(c);
      }
      results.add(Texts.solve(model, NODE_LIMIT));
      Texts.assertProves(optimum, Texts.read(model), results.get(seed));
    }
    assertTrue(results.stream().anyMatch(ComponentsTest::usesComponents));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void continuousBlocksCloseThoughAConstantCancelsMostOfTheirSum(int threads) {
    double optimum = 70;
    Options tight = Options.builder().threads(1).gap(1e-9).absoluteGap(1e-7).build();
    for (int c = 1; c <= 8; c++) {
      optimum +=
          Texts.SOLVER
              .solve(Texts.read(HUMPS.formatted(c, c) + "minimize o: total;"), tight)
              .objective()
              .orElseThrow();
    }
    Problem problem = Texts.read(HUMPS.formatted(1, 8) + "minimize o: 70 + total;");
    Result result =
        Texts.SOLVER.solve(
            problem, Options.builder().threads(threads).nodeLimit(100 * NODE_LIMIT).build());
    Texts.assertProves(optimum, problem, result);
    assertTrue(usesComponents(result));
  }

  @Test
  void oneBlockWithoutAPointLeavesTheWholeNone() {
    String split =
        """
        var s {1..18} binary;
        s.t. half {i in 1..2}: sum {j in 1..18} (100 + (i * 311 + i * j * j * 97) mod 887) * s[j] = 4500;
        """;
    Result result = Texts.solve(KNAPSACKS.formatted(1, 20) + split, NODE_LIMIT);
    assertEquals(Status.INFEASIBLE, result.status());
    assertTrue(usesComponents(result));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s.t. link: sum {c in C} z[c] >= 1; minimize o: total;",
        "minimize o: total + abs(sum {c in C} z[c]);"
      })
  void aRowOrATermThatLinksTheBlocksKeepsThemTogether(String link) {
    Result result = Texts.solve(HUMPS.formatted(1, 8) + link, 100);
    assertEquals(Status.NODE_LIMIT, result.status());
    assertFalse(usesComponents(result));
  }
}
