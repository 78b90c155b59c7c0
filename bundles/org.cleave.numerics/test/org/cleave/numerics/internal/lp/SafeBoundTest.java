package org.cleave.numerics.internal.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a column without a bound, the rounding of a zero is told from a slope that is only small. */
class SafeBoundTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-13, 1e-17, 1e-24})
  void aSlopeIsNotZeroForBeingSmall(double slope) {
    // Minimize 0.1·(x − y) − z over x ≥ y and z ≤ slope · y, which falls along x = y.
    LinearProgram program = new LinearProgram(3);
    program.setCosts(new double[] {0.1, -0.1, -1});
    program.addRow(Row.dense(new double[] {1, -1, 0}, 0, INFINITY));
    program.addRow(Row.dense(new double[] {0, -slope, 1}, -INFINITY, 0));
    assertEquals(-INFINITY, new SafeBound(program).evaluate(new double[] {0.1, -1}));
  }

  @Test
  void multipliersThatNoDoubleHoldsStillGiveTheBound() {
    LinearProgram program = new LinearProgram(2);
    program.setCosts(new double[] {1, 1});
    program.addRow(Row.dense(new double[] {Math.PI, 1}, Math.PI + 1, INFINITY));
    program.addRow(Row.dense(new double[] {1, Math.E}, Math.E + 1, INFINITY));
    double determinant = Math.PI * Math.E - 1;
    double[] multipliers = {(Math.E - 1) / determinant + 1e-11, (Math.PI - 1) / determinant};
    double bound = new SafeBound(program).evaluate(multipliers);
    assertTrue(2 - 1e-13 < bound && bound <= 2, () -> "bound " + bound);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1e17})
  void aVastBoundCostsNoMoreThanNone(double lower) {
    LinearProgram program = new LinearProgram(2);
    program.setCosts(new double[] {1, 1});
    program.setBounds(0, lower, 2e17);
    program.setBounds(1, lower, 1e20);
    program.addRow(Row.dense(new double[] {Math.PI, 1}, Math.PI + 1, INFINITY));
    program.addRow(Row.dense(new double[] {1, Math.E}, Math.E + 1, INFINITY));
    double determinant = Math.PI * Math.E - 1;
    double[] multipliers = {(Math.E - 1) / determinant + 1e-13, (Math.PI - 1) / determinant};
    double bound = new SafeBound(program).evaluate(multipliers);
    assertTrue(2 - 1e-11 < bound && bound <= 2, () -> "bound " + bound);
  }

  @Test
  void aDirectionThatIsLevelOnPaperIsLevel() {
    // 0.1 + 0.2 − 0.3 along x = y = z is 5.6e-17 in doubles.
    LinearProgram program = new LinearProgram(3);
    program.setCosts(new double[] {0.1, 0.2, -0.3});
    program.addRow(Row.dense(new double[] {1, 0, -1}, 1, 1));
    program.addRow(Row.dense(new double[] {0, 1, -1}, 1, 1));
    assertEquals(0.3, new SafeBound(program).evaluate(new double[] {0.1, 0.2}), 1e-14);
  }

  @Test
  void nearlyParallelRowsAreNoContradiction() {
    LinearProgram program = new LinearProgram(2);
    program.addRow(Row.dense(new double[] {1000001, -1000000}, -INFINITY, -1));
    program.addRow(Row.dense(new double[] {1000000, -999999}, 0, INFINITY));
    assertFalse(new SafeBound(program).provesInfeasible(new double[] {-1, 1.000001}));
  }

  @Test
  void parallelRowsAreAContradiction() {
    LinearProgram program = new LinearProgram(2);
    program.addRow(Row.dense(new double[] {0.3, -0.7}, -INFINITY, -1));
    program.addRow(Row.dense(new double[] {0.9, -2.1}, 0, INFINITY));
    assertTrue(new SafeBound(program).provesInfeasible(new double[] {-1, 1.0 / 3}));
  }
}
