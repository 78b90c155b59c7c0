package org.cleave.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.algebra.Terms;
import org.junit.jupiter.api.Test;

/** Sums cancel as they do on paper, and no further. */
class StatedNumbersTest {
  private static final Variable X = Variable.free("x");

  private static double collected(double... weights) {
    Sum.Builder sum = Sum.builder();
    Arrays.stream(weights).forEach(weight -> sum.add(weight, X));
    return Terms.of(sum.build()).weights().get(X);
  }

  @Test
  void decimalsAndFractionsCancel() {
    assertEquals(0, collected(1.2, -0.3, -0.9));
    assertEquals(0, collected(1.0 / 3, 1.0 / 7, -10.0 / 21));
    assertEquals(0, collected(1.1e-30, 2.2e-30, -3.3e-30));
    assertEquals(0, collected(Math.PI, Math.E, -(Math.PI + Math.E)));
  }

  @Test
  void aSmallTermSurvivesLargeOnesThatCancel() {
    assertEquals(1, collected(1e17, 1, -1e17));
    assertEquals(0.3, collected(1e15, 0.3, -1e15), 1e-15);
    assertEquals(1e-20, collected(0.1, 1e-20, -0.1), 1e-30);
  }

  @Test
  void onlyDyadicNumbersAreExact() {
    assertTrue(StatedNumbers.isExact(-0.375));
    assertFalse(StatedNumbers.isExact(0.1));
    assertFalse(StatedNumbers.isSimple(Math.PI));
  }
}
