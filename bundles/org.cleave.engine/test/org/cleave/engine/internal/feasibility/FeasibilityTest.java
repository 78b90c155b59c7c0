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
  @ValueSource(doubles = {1e-12, 1e-9, 1, 1e6})
  void aRowHoldsToRoundingInAnyUnits(double unit) {
    assertTrue(holds(X.times(unit).atLeast(unit), Math.nextDown(1.0)));
    assertFalse(holds(X.times(unit).atLeast(unit), 1 - 1e-13));
    assertTrue(holds(X.squared().atMost(unit * unit), Math.nextUp(unit)));
    assertFalse(holds(X.squared().atMost(unit * unit), unit * (1 + 1e-13)));
    assertFalse(holds(X.squared().times(unit).atLeast(unit), 0));
    assertFalse(holds(X.times(unit).atMost(0), 1e-30));
  }

  @Test
  void aConstantOnTheRightLoosensNothing() {
    Constraint outsideCircle = X.squared().minus(X.times(10_000)).atLeast(25 - 5000 * 5000);
    assertTrue(holds(outsideCircle, 5005));
    assertFalse(holds(outsideCircle, 5004.999999));
  }

  @Test
  void aRowThatTouchesOnPaperHoldsThere() {
    assertTrue(holds(X.squared().minus(X.times(0.6)).plus(0.09).atMost(0), 0.3));
    assertFalse(holds(X.squared().minus(X.times(0.6)).plus(0.09).atMost(0), 0.300001));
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

  @Test
  void aMissInTheLastPlaceMayNotPayOff() {
    Variable y = Variable.free("y");
    Expression slack = X.minus(y);
    Problem problem = Problem.minimize(slack.times(y)).subjectTo(slack.atLeast(0)).build();
    assertFalse(new Feasibility(problem).holdsAt(new double[] {Math.nextDown(1e9), 1e9}));
    assertTrue(new Feasibility(problem).holdsAt(new double[] {1e9, 1e9}));
    assertTrue(new Feasibility(problem).holdsAt(new double[] {Math.nextDown(1.0), 1}));
  }
}
