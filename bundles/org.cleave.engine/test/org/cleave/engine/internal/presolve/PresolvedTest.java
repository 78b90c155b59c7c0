package org.cleave.engine.internal.presolve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;

/** What presolve removes, and the way back. */
class PresolvedTest {
  private final Variable x = Variable.of("x", -1, 2);
  private final Variable t = Variable.free("t");

  @Test
  void anObjectiveVariableGivesWayToItsFormula() {
    Presolved presolved = presolve(Problem.maximize(t).subjectTo(t.times(2).atMost(x.squared())));
    assertEquals(List.of(x), presolved.problem().variables());
    assertEquals(List.of(), presolved.problem().constraints());
    assertEquals(-2, presolved.problem().objective().valueAt(v -> 2));
    assertArrayEquals(new double[] {2, 2}, presolved.restore(new double[] {2}));
  }

  @Test
  void anObjectiveVariableStaysIfTheRowDoesNotStopIt() {
    Presolved presolved = presolve(Problem.minimize(t).subjectTo(t.atMost(x.squared())));
    assertEquals(List.of(t, x), presolved.problem().variables());
  }

  @Test
  void rowsOfOneVariableBecomeBoundsOrValues() {
    Presolved presolved =
        presolve(
            Problem.minimize(x.times(t)).subjectTo(x.times(-2).atMost(1), t.times(4).equalTo(6)));
    assertEquals(-0.5, presolved.problem().variables().get(0).lower());
    assertEquals(List.of(), presolved.problem().constraints());
    assertArrayEquals(new double[] {1, 1.5}, presolved.restore(new double[] {1}));
  }

  @Test
  void aRoundedBoundStaysARowOnlyWhereADomainTurnsOnIt() {
    Constraint third = x.times(3).atMost(1);
    Expression everywhere = Functions.sqrt(x.squared());
    assertEquals(
        0, presolve(Problem.minimize(everywhere).subjectTo(third)).problem().constraints().size());
    assertEquals(
        1,
        presolve(Problem.minimize(Functions.sqrt(x)).subjectTo(third))
            .problem()
            .constraints()
            .size());
  }

  @Test
  void aFixedValueOutsideADomainIsLeftToTheSearch() {
    Variable zero = Variable.of("zero", 0, 0);
    assertEquals(2, presolve(Problem.minimize(x.dividedBy(zero))).problem().variables().size());
  }

  private static Presolved presolve(Problem.Builder problem) {
    return Presolved.of(problem.build(), () -> {});
  }
}
