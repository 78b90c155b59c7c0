package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.cleave.engine.Options;
import org.cleave.engine.Status;
import org.cleave.model.Problem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Models that are convex in logarithms end in few nodes, at optima that are known in closed form.
 */
class LogConvexityTest {
  private static final String VOLUME =
      "var x {1..9} >= 0; maximize o: prod {j in 1..9} x[j]; s.t. r: sum {j in 1..9} j * x[j] <= 27;";

  static Stream<Arguments> models() {
    return Stream.of(
        Arguments.of(Math.pow(3, 9) / 362_880, VOLUME),
        Arguments.of(
            100,
            "var x {1..40} in [1, 10]; minimize o: 20 * 2^4 * prod {j in 1..40} x[j]^-0.1 + sum {j in 1..40} x[j];"),
        Arguments.of(
            2,
            """
            var x {1..8} in [-3, 3];
            minimize o: prod {j in 1..8} (1 + j)^x[j] + prod {j in 1..8} (1 / (1 + j))^x[j] + sum {j in 1..7} (x[j] - x[j + 1])^2;
            """),
        Arguments.of(
            Math.pow(1 - 0.2 * 0.2, 6),
            """
            var n {1..6, 1..2} integer >= 0, <= 4;
            maximize o: prod {i in 1..6} (1 - 0.2^n[i,1] * 0.5^n[i,2]);
            s.t. r: sum {i in 1..6} (n[i,1] + n[i,2]) <= 12;
            """),
        Arguments.of(
            -Math.log(Math.exp(-1) + Math.exp(-2) + Math.exp(-3) + Math.exp(-4) + Math.exp(-5)),
            """
            var x {1..5} in [-50, 50]; s.t. r: sum {j in 1..5} exp(x[j]) = 1;
            minimize o: sum {j in 1..5} exp(x[j]) * (j + x[j] - log(sum {k in 1..5} exp(x[k])));
            """),
        Arguments.of(
            0,
            """
            var n {1..3} integer >= 0, <= 4; s.t. r: n[1] + n[2] + n[3] <= 2;
            maximize o: prod {i in 1..3} (1 - 0.3^n[i]);
            """),
        Arguments.of(
            0,
            "var x {1..3} in [0, 4]; s.t. r: x[1] + x[2] <= x[2] * (1 - x[3]); maximize o: x[1] * x[2] * x[3];"));
  }

  private static Options.Builder few() {
    return Options.builder().threads(1).method("envelope").nodeLimit(150);
  }

  @AfterEach
  void switchAllOn() {
    System.clearProperty("cleave.off");
  }

  @ParameterizedTest
  @MethodSource("models")
  void endsInFewNodes(double optimum, String model) {
    Problem problem = Texts.read(model);
    Texts.assertProves(optimum, problem, Texts.SOLVER.solve(problem, few().build()));
  }

  @Test
  void theRewritesCanBeSwitchedOff() {
    System.setProperty("cleave.off", "log_convexity");
    assertEquals(
        Status.NODE_LIMIT,
        Texts.SOLVER.solve(Texts.read(VOLUME), few().nodeLimit(10).build()).status());
  }
}
