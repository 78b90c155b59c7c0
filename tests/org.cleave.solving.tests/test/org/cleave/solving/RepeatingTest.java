package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.SolveListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No decision of a search on one thread reads the clock. */
class RepeatingTest {
  private static final int NODES = 9000;
  private static final Duration PAUSE = Duration.ofMillis(700);

  private static final String WAVES =
      """
      var x {1..6} >= -4, <= 4;
      minimize o: sum {i in 1..14} (1 + i / 7) * sin(i + sum {j in 1..6} cos(i * j * j) * x[j]);
      """;
  private static final String SHARES =
      """
      var y {1..26} binary;
      var miss {1..3, 1..2} >= 0;
      minimize o: sum {i in 1..3} (miss[i,1] + miss[i,2]);
      s.t. half {i in 1..3}:
        sum {j in 1..26} ((i * 37 + j * j * (11 + 6 * i)) mod 997) * y[j] + miss[i,1] - miss[i,2] = 6001;
      """;

  /** All that a user sees of a search but its times. */
  private record Run(List<String> events, long nodes, long work, double bound) {}

  @ParameterizedTest
  @ValueSource(strings = {WAVES, SHARES})
  void longSearchRepeatsWhenSlowedDown(String model) {
    Run fast = run(model, 0, NODES, Duration.ZERO);

    assertTrue(fast.nodes() > NODES / 2, "it must last through the reviews of a stall");
    assertEquals(fast, run(model, 0, NODES, PAUSE));
  }

  @Test
  void seedVariesTheSearchAndRepeatsIt() {
    Run seeded = run(SHARES, 7, 300, Duration.ZERO);

    assertEquals(seeded, run(SHARES, 7, 300, Duration.ZERO));
    assertNotEquals(seeded.work(), run(SHARES, 0, 300, Duration.ZERO).work());
  }

  private static Run run(String model, long seed, int nodeLimit, Duration pause) {
    List<String> events = new ArrayList<>();
    SolveListener listener =
        new SolveListener() {
          @Override
          public void improved(Incumbent point) {
            if (events.size() < 2) {
              LockSupport.parkNanos(pause.toNanos());
            }
            events.add(point.objective() + " by " + point.finder());
          }

          @Override
          public void warned(String warning) {
            events.add(warning);
          }
        };
    Options options = Options.builder().threads(1).seed(seed).nodeLimit(nodeLimit).build();
    Result result = Texts.SOLVER.solve(Texts.read(model), options, listener);
    return new Run(
        events, result.nodes(), result.statistics().orElseThrow().work(), result.bound());
  }
}
