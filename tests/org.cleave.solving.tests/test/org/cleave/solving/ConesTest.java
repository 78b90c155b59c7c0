package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.StringJoiner;
import org.cleave.engine.Options;
import org.cleave.engine.Result;
import org.cleave.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Second-order cones are seen in any spelling, and none of their points is lost. */
class ConesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 300);
  private static final Options ENVELOPE =
      Options.builder().threads(1).method("envelope").nodeLimit(300).build();

  private static boolean isConvex(Problem problem) {
    return Texts.SOLVER.explain(problem, ENVELOPE).structure().axes().isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | 5 | var x; var y; var a >= 0; var b >= 0; minimize f: a + 2*b; l: 3*x + 4*y >= 25; \
                      c: x^2 + y^2 <= a^2 + 2*a*b + b^2;
          true  | 5 | var x; var y; var a; var b; minimize f: a - b; l: 3*x + 4*y >= 25; o: b <= a; \
                      c: x^2 + y^2 <= (a - b)^2;
          true  | 4 | var u >= 1; var b >= 0; var q >= 0; minimize f: b + q; o: u <= b; c: u*b + u*q - b*q <= 0;
          false | -1 | var x in [1, 2]; var a in [-1, 3]; var b in [0, 1]; minimize f: a + b; \
                      c: x^2 <= a^2 + 2*a*b + b^2;
          """)
  void aConeIsConvexWhereOnlyOneOfItsHalvesIsFeasible(
      boolean convex, double optimum, String model) {
    Problem problem = Texts.read(model);
    assertEquals(convex, isConvex(problem));
    Texts.assertProves(optimum, problem, Texts.SOLVER.solve(problem, ENVELOPE));
  }

  @Test
  void aPointMayLieOnAnEdgeAlongWhichTheRowHasNoSlope() {
    String model =
        """
        var q >= 0; var u {1..2} >= 0; var b {1..2} binary;
        minimize f: 100 * q + sum {i in 1..2} 30 * i * b[i];
        c {i in 1..2}: sqrt(u[i]^2 + b[i]^2 + q^2) <= b[i] + q - u[i];
        on {i in 1..2}: u[i] <= b[i];
        load: 2 * u[1] + 4 * u[2] = 1.7; one: b[1] + b[2] <= 1;
        """;
    Texts.assertProves(60 + 100 * 0.425 / 0.575, Texts.read(model), Texts.solve(model, 100));
  }

  @Test
  void noPlantedPointOfAnExpandedConeIsCutOff() {
    int convex = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String model = plantedModel(new Random(7919L * seed));
      Problem problem = Texts.read(model);
      Result result = Texts.SOLVER.solve(problem, ENVELOPE);
      assertTrue(
          result.bound() <= 1e-9 && !result.message().contains("under the bound"),
          result + "\n" + model);
      convex += isConvex(problem) ? 1 : 0;
    }
    assertTrue(convex > SEEDS / 20, convex + " were convex");
  }

  /**
   * Returns a model in tenths whose least value, 0, is at a cone's apex or at a whole step from it.
   */
  private static String plantedModel(Random random) {
    int n = 3 + random.nextInt(2);
    long[][] matrix = lorentzMatrix(random, n);
    long[] apex = new long[n];
    long[] step = new long[n];
    int spread = (int) Math.pow(100, random.nextInt(3));
    boolean atApex = random.nextBoolean();
    for (int tries = 0; tries == 0 || product(matrix, step, step) > 0; tries++) {
      for (int j = 0; j < n; j++) {
        apex[j] = random.nextInt(2 * spread - 1) - spread + 1;
        step[j] = atApex || tries > 50 ? 0 : random.nextInt(5) - 2;
      }
    }
    StringBuilder text = new StringBuilder();
    StringJoiner distance = new StringJoiner(" + ", "minimize f: ", ";\n");
    StringJoiner cone =
        new StringJoiner(" + ", "c: ", " <= 0;\n").add(product(matrix, apex, apex) + "e-3");
    for (int j = 0; j < n; j++) {
      boolean rises = step[j] > 0 || (step[j] == 0 && random.nextBoolean());
      long far = apex[j] + (rises ? 50 : -50);
      text.append(
          "var v%d in [%de-1, %de-1];\n"
              .formatted(j, Math.min(apex[j], far), Math.max(apex[j], far)));
      distance.add("abs(v%d - %de-1)".formatted(j, apex[j] + 10 * step[j]));
      for (int k = 0; k < n; k++) {
        cone.add("%de-1 * v%d * v%d".formatted(matrix[j][k], j, k));
        cone.add("%de-2 * v%d".formatted(-2 * matrix[j][k] * apex[k], j));
      }
    }
    String order =
        "o: v0 - v1 >= %de-1;".formatted(apex[0] - apex[1] + 10 * Math.min(0, step[0] - step[1]));
    return text.append(distance).append(cone).append(order).toString();
  }

  private static long[][] lorentzMatrix(Random random, int n) {
    long[][] matrix = new long[n][n];
    for (int square = 0; square < n; square++) {
      int[] form = random.ints(n, -2, 3).toArray();
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < n; k++) {
          matrix[j][k] += (square == 0 ? -3L : 1L) * form[j] * form[k];
        }
      }
    }
    return matrix;
  }

  private static long product(long[][] matrix, long[] left, long[] right) {
    long sum = 0;
    for (int j = 0; j < left.length; j++) {
      for (int k = 0; k < left.length; k++) {
        sum += left[j] * matrix[j][k] * right[k];
      }
    }
    return sum;
  }
}
