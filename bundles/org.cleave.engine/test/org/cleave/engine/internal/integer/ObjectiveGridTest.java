package org.cleave.engine.internal.integer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.reform.internal.range.Box;
import org.junit.jupiter.api.Test;

/** Bounds rise to the values that an objective in integers can take, and never past one. */
class ObjectiveGridTest {
  private static ObjectiveGrid grid(
      double constant, double first, double second, double upper, boolean whole) {
    Box box = new Box(new double[2], new double[] {upper, upper}, new boolean[] {true, whole});
    return ObjectiveGrid.of(AffineForm.of(constant, Map.of(0, first, 1, second)), box);
  }

  @Test
  void wholeCostsStepByTheirCommonDivisor() {
    ObjectiveGrid grid = grid(1, 6, -9, Double.POSITIVE_INFINITY, true);
    assertEquals(7, grid.raise(4.001));
    assertEquals(4, grid.raise(4));
    assertEquals(-2, grid.raise(-4.9));
    assertEquals(4, grid.lower(6.999), 0.01);
  }

  @Test
  void decimalCostsPayForTheirRounding() {
    ObjectiveGrid grid = grid(0, 0.1, 0.7, 100, true);
    assertEquals(0.9, grid.raise(0.81), 1e-12);
    for (int a = 0; a <= 100; a++) {
      double value = a * 0.1 + 0.7;
      assertTrue(grid.raise(Math.nextDown(value)) <= Math.nextUp(value), "at " + a);
    }
  }

  @Test
  void thereIsNoGridWhereTheResidueOrAColumnIsFree() {
    assertSame(ObjectiveGrid.NONE, grid(0, 0.1, 0.7, Double.POSITIVE_INFINITY, true));
    assertSame(ObjectiveGrid.NONE, grid(0, 1, Math.PI, 5, true));
    assertSame(ObjectiveGrid.NONE, grid(0, 1, 1, 5, false));
  }
}
