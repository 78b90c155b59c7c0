package org.cleave.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.QuadraticForm;
import org.junit.jupiter.api.Test;

/** Multiplying out keeps small terms, and elimination tells a small entry from a zero. */
class QuadraticExpansionTest {
  private static final Variable X = Variable.free("x");
  private static final Variable Y = Variable.free("y");

  private static QuadraticForm expanded(Expression expression) {
    return QuadraticForm.of(expression, Expressions.positions(List.of(X, Y))).orElseThrow();
  }

  @Test
  void givesEveryCoefficient() {
    QuadraticForm form = expanded(X.times(2).plus(1).times(X.minus(Y).plus(3)).plus(Y));
    assertEquals(AffineForm.of(3, Map.of(0, 7.0)), form.affine());
    assertEquals(
        List.of(new QuadraticForm.Entry(0, 0, 2), new QuadraticForm.Entry(0, 1, -2)),
        form.entries());
  }

  @Test
  void keepsASmallTermBetweenSquaresThatCancel() {
    Expression huge = X.plus(Y).times(3.3e9);
    Expression rest = huge.squared().minus(X.times(Y).times(0.1)).minus(huge.times(huge));
    assertEquals(1, expanded(rest).entries().size());
    assertEquals(-0.1, expanded(rest).entries().get(0).coefficient(), 1e-10);
  }

  @Test
  void aHugeSquareHidesNoConcaveTerm() {
    Expression square = X.minus(Y).times(1e9).squared();
    assertEquals(Curvature.UNKNOWN, square.minus(X.squared()).curvature());
    assertEquals(Curvature.CONVEX, square.plus(X.times(Y)).curvature());
  }

  @Test
  void declinesAHigherDegree() {
    assertTrue(
        QuadraticForm.of(X.times(Y).times(X), Expressions.positions(List.of(X, Y))).isEmpty());
  }
}
