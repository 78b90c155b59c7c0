package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.cleave.engine.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each heuristic finds a best point on a model made for it, while its rivals are switched off. */
class PointsTest {
  private static final List<String> RIVALS =
      List.of(
          "early_point",
          "start_descent",
          "local_solve",
          "feasibility_jump",
          "fix_and_propagate",
          "annealing",
          "rounding",
          "diving",
          "pump",
          "swaps",
          "local_tree",
          "rens",
          "rins",
          "mutation");

  private static final String COVER =
      """
      var y {0..%1$d - 1} binary;
      minimize o: sum {j in 0..%1$d - 1} (5 + (j * j) mod 7) * y[j];
      s.t. r {i in 0..%1$d - 1}: y[i] + y[(i + 1) mod %1$d] + y[(i + 5) mod %1$d] >= 1;
      """;

  private static final String WIDE =
      """
      var x {1..6000} >= 0;
      maximize o: sum {j in 1..6000} (1 + j mod 13) * x[j];
      s.t. r {i in 1..3}: sum {j in 1..6000} (1 + (i * j) mod 7) * x[j] <= 50;
      """;

  private static final String SQUARE =
      """
      var x {1..7, 1..7} integer >= 1, <= 7;
      s.t. across {i in 1..7}: alldiff {j in 1..7} x[i,j];
      s.t. down {j in 1..7}: alldiff {i in 1..7} x[i,j];
      s.t. slant: alldiff {i in 1..7} x[i,i];
      """;

  private static final String LAYOUT =
      """
      set N := 1..8; var at {N, N} binary;
      minimize o: sum {i in N, k in i + 1..8, p in N, q in N: p != q}
        ((i * k * k) mod 5) * abs(p - q) * at[i,p] * at[k,q];
      s.t. one {i in N}: sum {p in N} at[i,p] = 1;
      s.t. full {p in N}: sum {i in N} at[i,p] = 1;
      """;

  private static final String KNAPSACKS =
      """
      param n := %d; var y {1..n} binary := 0;
      maximize o: sum {j in 1..n} (200 + (j * j * 17) mod 101) * y[j];
      s.t. r {i in 1..min(60, n / 6)}: sum {j in 1..n} (1 + (i * i * j * 7 + j * j * i) mod 211) * y[j] <= 80 * n / 3;
      """;

  private static final String STAGES =
      """
      set N := 1..12; var at {N, N} binary; var gain {N} in [0.5, 2]; var level {0..12} in [0.01, 99];
      minimize o: sum {p in N} level[p] * (1.3 + sin(p * p)) - 9 * sqrt(level[12]);
      s.t. one {i in N}: sum {p in N} at[i,p] = 1;
      s.t. full {p in N}: sum {i in N} at[i,p] = 1;
      s.t. chosen {p in N}: gain[p] = sum {i in N} (0.5 + i / 9) * at[i,p];
      s.t. stage {p in N}: level[p] = gain[p] * level[p - 1]^0.9 + 0.3 * level[(p + 4) mod 12] / gain[p];
      s.t. feed: level[0] = 1;
      """;

  /** The heuristic, another that it needs, and the model. */
  static Stream<Arguments> heuristics() {
    return Stream.of(
        arguments("early_point", "", WIDE),
        arguments("early_point", "", COVER.formatted(5000)),
        arguments("feasibility_jump", "", COVER.formatted(100)),
        arguments("fix_and_propagate", "", SQUARE),
        arguments("annealing", "fix_and_propagate", LAYOUT),
        arguments("pump", "", COVER.formatted(100)),
        arguments("swaps", "", KNAPSACKS.formatted(300)),
        arguments("rens", "", KNAPSACKS.formatted(600).replace(" := 0", "")),
        arguments("rins", "", KNAPSACKS.formatted(600)),
        arguments("mutation", "", KNAPSACKS.formatted(600)),
        arguments("local_tree", "", STAGES));
  }

  @AfterEach
  void switchAllOn() {
    System.clearProperty("cleave.off");
  }

  @Test
  void anEarlyPointThatMeetsTheTargetEndsTheSolveBeforePresolve() {
    Result result = Texts.SOLVER.solve(Texts.read(WIDE), Options.builder().target(0).build());
    assertEquals(Status.TARGET, result.status());
    assertEquals(Options.AUTO, result.method());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("heuristics")
  void findsAPoint(String part, String helper, String model) {
    List<String> off = new ArrayList<>(RIVALS);
    off.removeAll(List.of(part, helper));
    System.setProperty("cleave.off", String.join(",", off));
    AtomicBoolean hasFound = new AtomicBoolean();
    Texts.SOLVER.solve(
        Texts.read(model),
        Options.builder().threads(1).method("envelope").nodeLimit(30_000).build(),
        new SolveListener() {
          @Override
          public void improved(Incumbent incumbent) {
            hasFound.compareAndSet(false, incumbent.finder().equals(part.replace('_', ' ')));
          }

          @Override
          public boolean isCancelled() {
            return hasFound.get();
          }
        });
    assertTrue(hasFound.get());
  }
}
