package org.cleave.numerics.internal.local;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The nearest point of the unit sphere to (3, 3, ...), with the first coordinate kept at most 0.
 */
class LocalSolverTest {
  @ParameterizedTest
  @ValueSource(ints = {5, 401})
  void reachesTheOptimumFromAnInfeasibleStart(int n) {
    double[] x = new Random(1).doubles(n, -4, 0).toArray();
    new LocalSolver(new Sphere(n)).improve(x, 300);
    assertEquals(0, x[0]);
    for (int j = 1; j < n; j++) {
      assertEquals(1 / Math.sqrt(n - 1), x[j], 1e-6);
    }
  }

  /** The program. */
  private static final class Sphere implements SmoothProgram {
    private final double[] x;

    Sphere(int n) {
      x = new double[n];
    }

    @Override
    public int variableCount() {
      return x.length;
    }

    @Override
    public int rowCount() {
      return 1;
    }

    @Override
    public double lower(int variable) {
      return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double upper(int variable) {
      return variable == 0 ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double lowerSide(int row) {
      return 1;
    }

    @Override
    public double upperSide(int row) {
      return 1;
    }

    @Override
    public void evaluate(double[] point, double[] values) {
      System.arraycopy(point, 0, x, 0, x.length);
      values[0] = Arrays.stream(x).map(v -> (v - 3) * (v - 3)).sum();
      values[1] = Arrays.stream(x).map(v -> v * v).sum();
    }

    @Override
    public void gradient(int function, double[] gradient) {
      gradient(new double[] {1 - function, function}, gradient);
    }

    @Override
    public void gradient(double[] weights, double[] gradient) {
      Arrays.setAll(gradient, j -> 2 * weights[0] * (x[j] - 3) + 2 * weights[1] * x[j]);
    }
  }
}
