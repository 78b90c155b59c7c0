package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.engine.Status;
import org.cleave.model.Problem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Convex quadratics with on/off variables, and many convex curves, which dc bounds by prices. */
class PerspectivesTest {
  private static final int FEATURES = 7;
  private static final int SAMPLES = 12;

  @AfterEach
  void switchAllOn() {
    System.clearProperty("cleave.off");
  }

  private static Result solve(Problem problem, String method) {
    return Texts.SOLVER.solve(
        problem, Options.builder().threads(1).method(method).nodeLimit(5000).build());
  }

  /** The last row holds the responses. */
  private static double[][] data(int seed) {
    Random random = new Random(seed);
    return IntStream.rangeClosed(0, FEATURES)
        .mapToObj(j -> random.ints(SAMPLES, -4, 7).asDoubleStream().toArray())
        .toArray(double[][]::new);
  }

  private static Problem regression(double[][] data, String switches) {
    StringBuilder text =
        new StringBuilder("set J := 1..7; var b {J}; var z {J} binary; minimize o: 0");
    for (int i = 0; i < SAMPLES; i++) {
      text.append(" + (").append(data[FEATURES][i]);
      for (int j = 0; j < FEATURES; j++) {
        text.append(" - (%s) * b[%s]".formatted(data[j][i], j + 1));
      }
      text.append(")^2");
    }
    return Texts.read(text + "; " + switches);
  }

  /** Returns the least sum of squares with some more features from one on, by Gram and Schmidt. */
  private static double bestSubset(double[][] data, int first, int more) {
    double best = dot(data[FEATURES], data[FEATURES]);
    for (int j = first; j < FEATURES && more > 0; j++) {
      double[] chosen = data[j];
      double[][] rest = new double[data.length][];
      for (int k = j + 1; k < data.length; k++) {
        double[] other = data[k];
        double overlap = dot(other, chosen) / dot(chosen, chosen);
        rest[k] =
            IntStream.range(0, SAMPLES).mapToDouble(i -> other[i] - overlap * chosen[i]).toArray();
      }
      best = Math.min(best, bestSubset(rest, j + 1, more - 1));
    }
    return best;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s.t. u {j in J}: b[j] <= 9 * z[j]; s.t. l {j in J}: b[j] >= -9 * z[j]; s.t. k: sum {j in J} z[j] <= 3;",
        "s.t. u {j in J}: b[j] + 1e4 * z[j] <= 1e4; s.t. l {j in J}: -0.1 * b[j] <= 1 - z[j]; s.t. k: sum {j in J} z[j] = 4;",
        "s.t. off {j in J}: z[j] = 0 ==> b[j] = 0; s.t. k: sum {j in J} z[j] <= 3;"
      })
  void findsTheBestSubset(String switches) {
    for (int seed = 0; seed < 4; seed++) {
      Problem problem = regression(data(seed), switches);
      Result result = solve(problem, Options.AUTO);
      assertEquals("dc", result.method());
      Texts.assertProves(bestSubset(data(seed), 0, 3), problem, result);
    }
  }

  private static Problem portfolio(int seed) {
    return Texts.read(
        """
        param s := %d; set A := 1..6; var w {A} >= 0, <= 0.6; var z {A} binary;
        minimize o: sum {f in 1..2 + 5 * (s mod 2)} (sum {i in A} sin(s + i * f * f) * w[i])^2
          + sum {i in A} ((1 + cos(i * s)) * w[i]^2 / 4 + (s mod 3) * sqrt(w[i]) / 9 + sin(i + s) * z[i] / 50);
        s.t. all: sum {i in A} w[i] = 1;
        s.t. gain: 0.1 * (s mod 7) <= sum {i in A} cos(i * i + s) * w[i] <= 0.7;
        s.t. few: sum {i in A} z[i] <= 2 + s mod 2;
        s.t. hi {i in A}: w[i] <= 0.6 * z[if i = 6 then 5 else i];
        s.t. lo {i in 1..4}: w[i] >= 0.05 * z[i];
        """
            .formatted(seed));
  }

  /** These have fees, a shared switch, few or many factors, and sometimes no point. */
  @Test
  void agreesWithEnvelopesOnPortfolios() {
    for (int seed = 1; seed <= 12; seed++) {
      Problem problem = portfolio(seed);
      Result expected = solve(problem, "envelope");
      Result result = solve(problem, Options.AUTO);
      if (expected.status() == Status.INFEASIBLE) {
        assertEquals(Status.INFEASIBLE, result.status());
      } else {
        assertEquals("dc", result.method());
        assertEquals(Status.OPTIMAL, result.status(), "seed " + seed);
        assertTrue(result.bound() <= expected.objective().orElseThrow() + 1e-6, "seed " + seed);
        assertTrue(expected.bound() <= result.objective().orElseThrow() + 1e-6, "seed " + seed);
      }
    }
  }

  /** Five of twenty like squares share a sum of 10, for about 20; all twenty would for 5. */
  @Test
  void closesTheRootWhereThePlainProgramCannot() {
    Problem problem =
        Texts.read(
            """
        set A := 1..20; var x {A} >= 0, <= 9; var z {A} binary;
        minimize o: sum {i in A} (1 + i / 1000) * x[i]^2 + (sum {i in A} sin(i) * x[i])^2 / 1000;
        s.t. all: sum {i in A} x[i] = 10; s.t. few: sum {i in A} z[i] <= 5;
        s.t. on {i in A}: x[i] <= 9 * z[i];
        """);
    Options options = Options.builder().threads(1).method("dc").nodeLimit(9).build();
    assertEquals(Status.OPTIMAL, Texts.SOLVER.solve(problem, options).status());
    System.setProperty("cleave.off", "perspectives");
    assertTrue(Texts.SOLVER.solve(problem, options).bound() < 15);
  }

  /**
   * Each curve less its tangent at p is nowhere negative, and so are the concave terms, as the rows
   * keep their forms in [0, 3]. All vanish at p. Some curves have poles or infinite slopes at 0.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x[j] * log(x[j]) - x[j] * log(p[j]) - x[j] + p[j]",
        "1 / x[j] + x[j] / p[j]^2 - 2 / p[j]",
        "x[j] / p[j] - log(x[j]) + log(p[j]) - 1 + (x[j] - p[j])^2",
        "x[j] / sqrt(p[j]) - 2 * sqrt(x[j]) + sqrt(p[j])",
        "exp(x[j]) - exp(p[j]) * (1 + x[j] - p[j])"
      })
  void findsAnOptimumPlantedAmongCurves(String curve) {
    for (int seed = 1; seed <= 2; seed++) {
      Problem problem =
          Texts.read(
              """
        set J := 1..45; param p {j in J} := 1 + sin(%d * j * j) / 2; var x {J} >= 0, <= 2; var y {1..3} >= 0, <= 3;
        minimize o: 5 + sum {j in J} (%s) + sum {k in 1..2} (3 * y[k] - y[k]^2) + log(1 + y[3]);
        s.t. form {k in 1..3}: y[k] = (if k = 1 then 3) + sum {j in J} cos(k * j * j) * (x[j] - p[j]);
        s.t. all: sum {j in J} (x[j] - p[j]) <= 0;
        """
                  .formatted(seed, curve));
      Result result = solve(problem, Options.AUTO);
      assertTrue(
          Texts.SOLVER
              .explain(problem, Options.builder().build())
              .structure()
              .convexPart()
              .contains("one variable each"));
      Texts.assertProves(5, problem, result);
    }
  }
}
