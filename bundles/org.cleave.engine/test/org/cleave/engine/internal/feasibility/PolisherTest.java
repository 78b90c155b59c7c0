package org.cleave.engine.internal.feasibility;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.cleave.model.Constraint;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;

/** A point that nearly meets its rows is moved onto them, and one that cannot be is given up. */
class PolisherTest {
  private static final Variable X = Variable.free("x");
  private static final Variable Y = Variable.of("y", 0, 10);

  private static Optional<double[]> polish(double x, double y, Constraint... rows) {
    Problem problem = Problem.minimize(X).variables(List.of(X, Y)).subjectTo(rows).build();
    Optional<double[]> polished =
        new Polisher(problem, List.of(), () -> {}).polish(new double[] {x, y});
    polished.ifPresent(point -> assertTrue(new Feasibility(problem).holdsAt(point)));
    return polished;
  }

  @Test
  void reachesWhereTwoCurvesCross() {
    double[] point =
        polish(3 + 1e-6, 4, X.squared().plus(Y.squared()).equalTo(25), X.times(Y).equalTo(12))
            .orElseThrow();
    assertArrayEquals(new double[] {3, 4}, point, 1e-13);
  }

  @Test
  void keepsARowThatHeldAndTheBounds() {
    double[] point = polish(5 - 1e-7, 10, X.plus(Y).atLeast(15), X.atMost(5)).orElseThrow();
    assertArrayEquals(new double[] {5, 10}, point, 1e-14);
  }

  @Test
  void reachesMultipleRoots() {
    assertEquals(1, polish(1 + 1e-6, 0, X.minus(1).squared().atMost(0)).orElseThrow()[0], 1e-14);
    assertEquals(0, polish(-1e-6, 0, X.pow(3).atLeast(0)).orElseThrow()[0]);
  }

  @Test
  void reachesTheApexOfAConeWhoseSidesOtherRowsMove() {
    Variable a = Variable.free("a");
    Variable b = Variable.free("b");
    Variable height = Variable.of("height", 0, 0);
    Problem problem =
        Problem.minimize(X)
            .variables(List.of(X, Y, a, b, height))
            .subjectTo(
                a.squared().plus(b.squared()).minus(height.squared()).atMost(0),
                a.minus(X).equalTo(-0.3),
                b.minus(Y).equalTo(-0.7),
                X.plus(Y.times(3)).atLeast(2.4))
            .build();
    double[] start = {0.3 + 2e-8, 0.7 + 3e-9, 1e-7, -4e-9, 0};
    double[] point = new Polisher(problem, List.of(), () -> {}).polish(start).orElseThrow();
    assertArrayEquals(new double[] {0.3, 0.7, 0, 0, 0}, point, 1e-14);
    assertTrue(new Feasibility(problem).holdsAt(point));
  }

  @Test
  void meetsRowsThatAgreeOnlyOnPaper() {
    Constraint first = X.times(0.1).plus(Y.times(0.7)).equalTo(0.8);
    Constraint tripled = X.times(0.3).plus(Y.times(2.1)).equalTo(2.4);
    assertTrue(polish(2.4 + 1e-9, 0.8, first, tripled).isPresent());
  }

  /** These are log 2, log 3 and log 6, which in 15 digits leave no y at all. */
  @Test
  void findsThePointThatRowsOfFifteenDigitsBothAllow() {
    Variable on = Variable.integer("on", 1, 1);
    Problem problem =
        Problem.minimize(Y)
            .variables(List.of(Y, on))
            .subjectTo(
                Y.minus(on.times(0.693147180559945)).atLeast(0),
                Y.plus(on.times(1.09861228866811)).atMost(1.79175946922805))
            .build();

    double[] point =
        new Polisher(problem, List.of(), () -> {})
            .polish(new double[] {0.693147181, 1})
            .orElseThrow();

    assertTrue(new Feasibility(problem).holdsAt(point));
  }

  @Test
  void givesUpRowsThatMissEachOtherByAHair() {
    assertFalse(polish(1, 1, X.plus(Y).atMost(2), X.plus(Y).atLeast(2 + 1e-12)).isPresent());
  }
}
