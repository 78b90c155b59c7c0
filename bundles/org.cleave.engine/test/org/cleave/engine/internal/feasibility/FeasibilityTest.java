package org.cleave.engine.internal.feasibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What counts as a feasible point. */
class FeasibilityTest {
  private static final Variable X = Variable.free("x");

  private static boolean holds(Constraint row, double x) {
    return new Feasibility(Problem.minimize(X).subjectTo(row).build()).holdsAt(new double[] {x});
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-9, 1, 1e9})
  void scalingARowDoesNotLoosenIt(double scale) {
    assertTrue(holds(X.times(scale).atLeast(scale), 1 - 5e-7));
    assertFalse(holds(X.times(scale).atLeast(scale), 1 - 2e-6));
    assertTrue(holds(X.squared().times(scale).atMost(scale), 1 + 2e-7));
    assertFalse(holds(X.squared().times(scale).atLeast(scale), 0));
    assertFalse(holds(X.times(scale).atMost(0), 2e-6));
  }

  @Test
  void aLargeRowHoldsAsWrittenToo() {
    assertFalse(holds(X.times(1e9).atMost(0), 1e-12));
    assertTrue(holds(X.times(1e-9).atMost(0), 5e-7));
  }

  @Test
  void termsThatCancelHideNoViolation() {
    Constraint row = X.squared().plus(1).minus(X.times(X)).atMost(0.5);
    assertEquals(0, row.body().valueAt(x -> 1e9));
    assertFalse(holds(row, 1e9));
    assertTrue(holds(X.squared().minus(X.times(X)).atMost(0.5), 1e9 + 0.1));
  }

  @Test
  void aLargeRowMayBeOffByWhatTheNextDoubleChanges() {
    double x = 1e13 / 3;
    assertTrue(holds(X.times(3).minus(3 * x).equalTo(0), x));
  }

  @Test
  void anObjectiveThatRoundingFlattersIsNotTrue() {
    Expression one = X.squared().plus(1).minus(X.times(X));
    double[] far = {1e9};
    assertFalse(new Feasibility(Problem.minimize(one).build()).isObjectiveTrueAt(far));
    assertFalse(new Feasibility(Problem.maximize(one.negated()).build()).isObjectiveTrueAt(far));
    assertTrue(new Feasibility(Problem.maximize(one).build()).isObjectiveTrueAt(far));
  }

  @Test
  void anUndefinedRowDoesNotHold() {
    assertFalse(holds(Functions.log(X).atMost(5), -1));
    assertFalse(holds(X.atLeast(Double.POSITIVE_INFINITY), 1));
  }
}
