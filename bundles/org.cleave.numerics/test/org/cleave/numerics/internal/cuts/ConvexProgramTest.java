package org.cleave.numerics.internal.cuts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.junit.jupiter.api.Test;

/** Programs whose minimum is known in closed form. */
class ConvexProgramTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Test
  void projectsOntoASimplexInFewEvaluations() {
    Random random = new Random(1);
    int size = 30;
    Row total = Row.dense(filled(size, 1), 1, 1);
    ConvexProgram program = program(size, 0, 1, List.of(total), List.of());
    for (int trial = 0; trial < 50; trial++) {
      double[] centre = random.doubles(size, -0.5, 0.5).toArray();
      int[] calls = {0};
      Oracle counted =
          (z, slope) -> {
            calls[0]++;
            return squaredDistance(centre, z, slope);
          };
      Minimum minimum = program.minimize(counted, new double[size], NONE, 1e-8);
      assertEncloses(squaredDistanceToSimplex(centre), minimum);
      assertTrue(calls[0] < 20);
    }
  }

  @Test
  void minimizesALinearFunctionOverABall() {
    Random random = new Random(2);
    int size = 12;
    Oracle ball = (z, slope) -> squaredDistance(new double[size], z, slope) - 1;
    ConvexProgram program = program(size, -3, 3, List.of(), List.of(ball));
    for (int trial = 0; trial < 50; trial++) {
      double[] cost = random.doubles(size, -1, 1).toArray();
      Oracle linear =
          (z, slope) -> {
            System.arraycopy(cost, 0, slope, 0, size);
            return Vectors.dot(cost, z, cost.length);
          };
      Minimum minimum = program.minimize(linear, random.doubles(size).toArray(), NONE, 1e-8);
      assertEncloses(-Math.sqrt(Vectors.dot(cost, cost, cost.length)), minimum);
    }
  }

  @Test
  void findsTheTipOfANormWhereTheSlopeIsMissing() {
    Oracle norm =
        (z, slope) -> {
          double length = Math.sqrt(Vectors.dot(z, z, z.length));
          Arrays.setAll(slope, j -> z[j] / length);
          return length;
        };
    ConvexProgram program = program(3, -1, 2, List.of(), List.of());
    assertEncloses(0, program.minimize(norm, new double[3], NONE, 1e-8));
    assertEncloses(0, program.minimize(norm, new double[] {2, 1, -1}, NONE, 1e-8));
  }

  @Test
  void provesThatABallMissesAHalfSpace() {
    Oracle square = (z, slope) -> squaredDistance(new double[2], z, slope) - 1;
    ConvexProgram program = program(2, -3, 3, List.of(), List.of(square));
    program.setExtraRows(List.of(Row.dense(filled(2, 1), 1.42, NONE)));
    assertEquals(NONE, program.minimize(square, new double[2], NONE, 1e-8).bound());
    program.setExtraRows(List.of(Row.dense(filled(2, 1), 1.4, NONE)));
    assertEncloses(-0.02, program.minimize(square, new double[2], NONE, 1e-8));
  }

  @Test
  void reachesAFlatRowInAWideBox() {
    Oracle reciprocals =
        (z, slope) -> {
          Arrays.setAll(slope, j -> -(j + 1) * (j + 1) / (z[j] * z[j]));
          return -Vectors.dot(slope, z, 4) - 0.01;
        };
    Oracle total =
        (z, slope) -> {
          Arrays.fill(slope, 1);
          return Arrays.stream(z).sum();
        };
    ConvexProgram program = program(4, 1e-3, 4e5, List.of(), List.of(reciprocals));
    Minimum minimum = program.minimize(total, filled(4, 2e5), NONE, 1e-4);
    assertTrue(minimum.bound() <= 1e4);
    assertEquals(1e4, minimum.bound(), 1e-3);
    assertEquals(1e4, minimum.value(), 1e-3);
  }

  @Test
  void settlesOnABallFarFromTheOrigin() {
    double far = 1e8;
    int[] calls = {0};
    Oracle ball = (z, slope) -> squaredDistance(filled(4, far), z, slope) - 1;
    Oracle total =
        (z, slope) -> {
          calls[0]++;
          Arrays.fill(slope, 1);
          return Arrays.stream(z).map(entry -> entry - far).sum();
        };
    ConvexProgram program = program(4, far - 3, far + 3, List.of(), List.of(ball));
    Minimum minimum = program.minimize(total, filled(4, far + 1), NONE, 1e-4);
    assertTrue(minimum.bound() <= -2);
    assertEquals(-2, minimum.bound(), 1e-4);
    assertEquals(-2, minimum.value(), 1e-4);
    assertTrue(calls[0] < 50);
  }

  @Test
  void provesNothingOfAFunctionWithoutValues() {
    ConvexProgram program = program(2, 0, 1, List.of(), List.of());
    Minimum minimum = program.minimize((z, slope) -> Double.NaN, new double[2], NONE, 1e-8);
    assertEquals(Double.NEGATIVE_INFINITY, minimum.bound());
  }

  private static void assertEncloses(double expected, Minimum minimum) {
    assertTrue(minimum.bound() <= expected + 1e-14, minimum.bound() + " exceeds " + expected);
    assertEquals(expected, minimum.bound(), 1e-7);
    assertEquals(expected, minimum.value(), 1e-7);
  }

  private static ConvexProgram program(
      int size, double lower, double upper, List<Row> rows, List<Oracle> constraints) {
    BitSet curved = new BitSet();
    curved.set(0, size);
    return new ConvexProgram(
        filled(size, lower), filled(size, upper), rows, constraints, curved, () -> {});
  }

  private static double squaredDistance(double[] centre, double[] z, double[] slope) {
    Arrays.setAll(slope, j -> 2 * (z[j] - centre[j]));
    return Vectors.dot(slope, slope, slope.length) / 4;
  }

  private static double squaredDistanceToSimplex(double[] centre) {
    double[] sorted = centre.clone();
    Arrays.sort(sorted);
    double sum = 0;
    double level = Double.NEGATIVE_INFINITY;
    for (int k = 1; k <= sorted.length; k++) {
      sum += sorted[sorted.length - k];
      level = Math.max(level, (sum - 1) / k);
    }
    double shift = level;
    return Arrays.stream(centre).map(c -> Math.pow(Math.min(c, shift), 2)).sum();
  }

  private static double[] filled(int size, double value) {
    double[] vector = new double[size];
    Arrays.fill(vector, value);
    return vector;
  }
}
