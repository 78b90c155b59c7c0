package org.cleave.dc.internal.secant.perspective;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.cleave.numerics.internal.dense.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems with a known solution. */
class PriceMatrixTest {
  /** Three squares take the short way, and twenty the long one. The last link is held. */
  @ParameterizedTest
  @ValueSource(ints = {3, 20})
  void solvesItsSystem(int squares) {
    Random random = new Random(squares);
    double[] diagonal = {1, 1, 1, 1, 1, 1, 1, 1, 1e-3, 2, 3};
    int order = diagonal.length;
    double[] expected = random.doubles(order, -1, 1).toArray();
    expected[order - 1] = 0;
    double[] side = new double[order];
    Arrays.setAll(side, i -> diagonal[i] * expected[i]);
    PriceMatrix matrix = new PriceMatrix(order, 8, () -> {});
    matrix.setDiagonal(diagonal);
    for (int r = 1; r <= squares; r++) {
      double[] row = random.doubles(order, -1, 1).toArray();
      matrix.addSquare(r, row);
      Vectors.add(side, r * Vectors.dot(row, expected, order), row, order);
    }
    boolean[] held = new boolean[order];
    held[order - 1] = true;

    assertTrue(matrix.solve(side, held));
    for (int i = 0; i < order; i++) {
      assertEquals(expected[i], side[i], 1e-7);
    }
  }
}
