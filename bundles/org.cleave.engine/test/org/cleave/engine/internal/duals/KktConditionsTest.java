package org.cleave.engine.internal.duals;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.OptionalDouble;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;

/** The optimality conditions at given points, also of problems with logic. */
class KktConditionsTest {
  private final Variable x = Variable.of("x", 0, 10);
  private final Variable y = Variable.of("y", 0, 10);

  /** Minimizes a cost over x + y ≥ 5, which is row 0, and further rows. */
  private Problem covering(Expression cost, Constraint... rows) {
    return Problem.minimize(cost)
        .variables(List.of(x, y))
        .subjectTo(x.plus(y).atLeast(5))
        .subjectTo(rows)
        .build();
  }

  private static Duals dualsAt(Problem problem, double... point) {
    return new KktConditions(problem, point, () -> {}).duals();
  }

  @Test
  void aPointThatIsNotStationaryPricesOnlyWhatIsSlack() {
    Problem problem = covering(x.plus(y.times(3)), x.atMost(9));
    assertFalse(new KktConditions(problem, new double[] {2, 3}, () -> {}).hold());
    assertEquals(OptionalDouble.empty(), dualsAt(problem, 2, 3).rate(0));
    assertEquals(OptionalDouble.of(0), dualsAt(problem, 2, 3).rate(1));
    assertEquals(OptionalDouble.empty(), dualsAt(problem, 2, 3).multiplier(1));
  }

  @Test
  void theBranchOfADisjunctionThatHoldsIsKept() {
    Problem problem = covering(x.plus(y.times(3)), x.atMost(2).or(y.atLeast(8)));
    assertEquals(OptionalDouble.of(3), dualsAt(problem, 2, 3).rate(0));
    assertEquals(OptionalDouble.empty(), dualsAt(problem, 2, 3).rate(1));
    assertArrayEquals(
        new double[] {2, 3}, KktConditions.descend(problem, new double[] {1, 6}, () -> {}), 1e-9);
  }

  @Test
  void anOrderedSetKeepsItsZeros() {
    Problem problem = covering(x.plus(y.times(3)), Constraint.sos1(List.of(x, y)));
    assertEquals(OptionalDouble.of(3), dualsAt(problem, 0, 5).rate(0));
  }

  @Test
  void aBranchThatIsNotTakenNeedsNoValue() {
    Expression fee = Functions.ifThenElse(x.atLeast(7), Functions.log(x.minus(6)), x.times(2));
    assertEquals(OptionalDouble.of(2), dualsAt(covering(fee.plus(y.times(3))), 5, 0).rate(0));
  }

  @Test
  void aStepIsKeptAtItsEdge() {
    Problem problem = covering(Functions.ceil(x).times(4).plus(y.times(3)));
    assertEquals(OptionalDouble.of(3), dualsAt(problem, 2, 3).rate(0));
  }
}
