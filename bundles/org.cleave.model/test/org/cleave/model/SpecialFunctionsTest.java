package org.cleave.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cleave.model.internal.function.Erf;
import org.cleave.model.internal.function.Gamma;
import org.junit.jupiter.api.Test;

/** The error function and the gamma function, against closed forms. */
class SpecialFunctionsTest {
  private static final double ROOT_PI = Math.sqrt(Math.PI);
  private static final double EULER = 0.5772156649015329;

  private final Gamma gamma = new Gamma();

  @Test
  void gammaHasItsKnownValuesAndDerivatives() {
    double factorial = 1;
    for (int n = 1; n <= 171; n++) {
      assertEquals(1, gamma.value(n) / factorial, 1e-12);
      assertTrue(gamma.range(Interval.of(n)).contains(factorial));
      factorial *= n;
    }
    assertEquals(-2 * ROOT_PI, gamma.value(-0.5), 1e-14);
    assertEquals(4 * ROOT_PI / 3, gamma.value(-1.5), 1e-14);
    assertEquals(-EULER, gamma.derivative(1), 1e-14);
    assertEquals(-ROOT_PI * (EULER + 2 * Math.log(2)), gamma.derivative(0.5), 1e-14);
    assertTrue(gamma.bend(Interval.of(1)).contains(EULER * EULER + Math.PI * Math.PI / 6));
    assertThrows(IllegalArgumentException.class, () -> Functions.gamma(Constant.of(-2)));
  }

  @Test
  void gammaIsBoundedBranchByBranch() {
    assertEquals(0.8856031944, gamma.range(Interval.NON_NEGATIVE).lower(), 1e-9);
    assertEquals(-3.5446436111, gamma.range(Interval.of(-1, 0)).upper(), 1e-9);
    assertEquals(Curvature.CONVEX, Functions.gamma(Variable.nonNegative("x")).curvature());
    assertEquals(Curvature.CONCAVE, gamma.curvatureOn(Interval.of(-3, -2)));
    assertEquals(Curvature.UNKNOWN, Functions.gamma(Variable.of("x", -5.5, -4.5)).curvature());
  }

  @Test
  void erfIsAnSThatKeepsItsDigitsNearZero() {
    Erf erf = new Erf();
    assertEquals(0.8427007929497149, erf.value(1), 1e-14);
    assertEquals(2e-200 / ROOT_PI, erf.value(1e-200), 1e-215);
    assertEquals(Curvature.CONCAVE, erf.curvatureOn(Interval.NON_NEGATIVE));
    assertEquals(Curvature.CONVEX, erf.curvatureOn(Interval.of(-9, 0)));
    assertEquals(1, erf.preimage(Interval.of(erf.value(1), 2), Interval.ALL).lower(), 1e-5);
  }
}
