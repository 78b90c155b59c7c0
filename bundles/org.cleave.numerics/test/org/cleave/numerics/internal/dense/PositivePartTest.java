package org.cleave.numerics.internal.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices that are built from their eigenvalues, with clusters and zeros among them. */
class PositivePartTest {
  private static RealMatrix withSpectrum(RealMatrix axes, double[] values) {
    return axes.multiply(MatrixUtils.createRealDiagonalMatrix(values)).multiply(axes.transpose());
  }

  private static RealMatrix randomAxes(Random random, int order) {
    double[][] entries = new double[order][];
    Arrays.setAll(entries, i -> random.doubles(order, -1, 1).toArray());
    return new QRDecomposition(new Array2DRowRealMatrix(entries)).getQ();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8, 25})
  void keepsThePositiveEigenpairs(int order) {
    Random random = new Random(order);
    PositivePart part = new PositivePart(order);
    for (int trial = 0; trial < 60; trial++) {
      RealMatrix axes =
          trial % 5 == 0 ? MatrixUtils.createRealIdentityMatrix(order) : randomAxes(random, order);
      double scale = Math.pow(1e6, trial % 3 - 1);
      boolean clustered = trial % 2 == 0;
      double[] values =
          random.doubles(order, -3, 3).map(v -> scale * (clustered ? Math.rint(v) : v)).toArray();
      double[] kept = Arrays.stream(values).map(v -> Math.max(0, v)).toArray();
      double[][] factor = new double[order][order];
      int rank = part.factor(withSpectrum(axes, values).getData(), factor);
      assertEquals(Arrays.stream(values).filter(v -> v > 0).count(), rank);
      RealMatrix rows = new Array2DRowRealMatrix(factor);
      double error = rows.transpose().multiply(rows).subtract(withSpectrum(axes, kept)).getNorm();
      assertEquals(0, error, 1e-9 * scale, "trial " + trial);
    }
  }

  @Test
  void choleskySolvesDefiniteSystemsAndRefusesOthers() {
    RealMatrix axes = randomAxes(new Random(1), 4);
    RealMatrix definite = withSpectrum(axes, new double[] {1, 2, 3, 0.01});
    double[] solution = {1, -2, 3, -4};
    double[] side = definite.operate(solution);
    double[][] factor = definite.getData();
    assertTrue(Cholesky.factor(factor, 4));
    Cholesky.solve(factor, side, 4);
    assertArrayEquals(solution, side, 1e-11);
    assertFalse(Cholesky.factor(withSpectrum(axes, new double[] {1, 2, 3, -1e-9}).getData(), 4));
    assertFalse(Cholesky.factor(new double[][] {{Double.NaN}}, 1));
  }

  @Test
  void endsOnAMatrixOfSubnormalNumbers() {
    double[][] tiny = {{3e-320, 1e-320}, {1e-320, 2e-321}};
    double[][] factor = new double[2][2];
    assertTrue(new PositivePart(2).factor(tiny, factor) <= 2);
    assertFalse(Math.abs(factor[0][0]) > 1e-150);
  }
}
