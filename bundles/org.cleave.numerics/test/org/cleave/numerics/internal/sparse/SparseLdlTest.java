package org.cleave.numerics.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** The factors' solutions, inertia and fill. */
class SparseLdlTest {
  @Test
  void solvesQuasidefiniteSystemsAndCountsTheirInertia() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      int order = random.nextInt(1, 120);
      int negative = random.nextInt(order + 1);
      Triplets matrix = new Triplets();
      for (int v = 0; v < order; v++) {
        matrix.add(v, v, v < negative ? -1 : 1);
      }
      for (int k = random.nextInt(4 * order); k > 0; k--) {
        int a = random.nextInt(order);
        int b = random.nextInt(order);
        if (a != b) {
          matrix.add(a, b, random.nextDouble(-1, 1));
          matrix.add(a, a, a < negative ? -1 : 1);
          matrix.add(b, b, b < negative ? -1 : 1);
        }
      }
      SparseLdl factors = new SparseLdl(order, matrix, () -> {});
      assertTrue(factors.factor(matrix.values));
      assertEquals(negative, factors.negativeCount());
      double[] expected = random.doubles(order, -1, 1).toArray();
      double[] side = product(matrix, expected);
      double[] solution = side.clone();
      factors.solve(solution);
      assertArrayEquals(expected, solution, 1e-12);
      factors.subtractProduct(expected, side);
      assertArrayEquals(new double[order], side, 1e-12);
    }
  }

  @Test
  void anArrowDoesNotFill() {
    Triplets arrow = new Triplets();
    for (int v = 1; v < 5000; v++) {
      arrow.add(0, v, 1);
    }
    assertEquals(4999, new SparseLdl(5000, arrow, () -> {}).entryCount());
  }

  @Test
  void aMeshFillsFarLessThanItsBand() {
    int side = 100;
    Triplets mesh = new Triplets();
    for (int v = 0; v < side * side; v++) {
      mesh.add(v, v % side == 0 ? v : v - 1, -1);
      mesh.add(v, v < side ? v : v - side, -1);
    }
    assertTrue(new SparseLdl(side * side, mesh, () -> {}).entryCount() < side * side * side / 4);
  }

  @Test
  void reportsAVanishingPivot() {
    Triplets swap = new Triplets();
    swap.add(0, 1, 1);
    assertFalse(new SparseLdl(2, swap, () -> {}).factor(swap.values));
  }

  private static double[] product(Triplets matrix, double[] x) {
    double[] product = new double[x.length];
    for (int t = 0; t < matrix.size(); t++) {
      product[matrix.rows[t]] += matrix.values[t] * x[matrix.columns[t]];
      if (matrix.rows[t] != matrix.columns[t]) {
        product[matrix.columns[t]] += matrix.values[t] * x[matrix.rows[t]];
      }
    }
    return product;
  }
}
