package org.cleave.engine.internal.heuristic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.reform.internal.range.Box;
import org.junit.jupiter.api.Test;

/** Successive linear programs reach optima that have no interior or no gradient. */
class SuccessiveLinearTest {
  private static final Variable X = Variable.of("x", 0, 9);
  private static final Variable Y = Variable.of("y", 0, 9);
  private static final Variable OFF = Variable.of("off", 0, 0);

  private static double[] restOf(Expression objective, Constraint... rows) {
    Problem problem =
        Problem.minimize(objective).variables(List.of(X, Y, OFF)).subjectTo(rows).build();
    Box box = new Box(new double[3], new double[] {9, 9, 0});
    double[] point = {1, 2, 0};
    assertTrue(new TapeProgram(problem, box, () -> {}).bySuccessiveLinear().improve(point));
    return point;
  }

  @Test
  void reachesWhereTwoCurvesCrossThoughOneIsStatedTwice() {
    double[] point =
        restOf(
            X,
            X.squared().plus(Y.squared()).atMost(25),
            X.times(Y).equalTo(12),
            X.times(Y).times(3).plus(OFF.times(X)).equalTo(36));

    assertArrayEquals(new double[] {3, 4, 0}, point, 1e-7);
  }

  @Test
  void meetsARowThatASwitchLeavesNoInterior() {
    double[] point =
        restOf(X.plus(Y).times(-1), X.times(Y).minus(OFF.times(81)).atMost(0), Y.atLeast(1));

    assertArrayEquals(new double[] {0, 9, 0}, point, 1e-7);
  }

  @Test
  void findsACorner() {
    double[] point = restOf(Y, Y.minus(Functions.abs(X.squared().minus(4))).equalTo(1));

    assertArrayEquals(new double[] {2, 1, 0}, point, 1e-5);
  }

  @Test
  void nearsAnOptimumThatIsNoVertex() {
    double[] point = restOf(X.plus(Y), X.times(Y).atLeast(16));

    assertEquals(8, point[0] + point[1], 1e-5);
    assertEquals(16, point[0] * point[1], 1e-5);
  }

  @Test
  void restsAtTheLeastMissOfRowsThatCannotHold() {
    assertArrayEquals(new double[] {9, 9, 0}, restOf(X, X.times(Y).atLeast(100)), 1e-7);
  }
}
