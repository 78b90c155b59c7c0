package org.cleave.solving;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.NoSuchElementException;
import org.cleave.engine.Result;
import org.cleave.engine.spi.LinearBound;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.junit.jupiter.api.Test;

/** What a contributed type may ask of expressions and linear programs, and a caller of a result. */
class ContributorsApiTest {
  private static final Variable X = Variable.of("x", 1, 3);
  private static final Variable Y = Variable.of("y", -1, 2);
  private static final List<Variable> ORDER = List.of(Y, X);

  private static LinearBound bound(Problem.Builder linear) {
    return LinearBound.of(linear.build(), () -> {});
  }

  @Test
  void anExpressionHasAValueAGradientAndARange() {
    Expression f = X.squared().times(Y);
    double[] point = {2, 3};
    assertEquals(18, f.valueAt(ORDER, point));
    assertArrayEquals(new double[] {9, 12}, f.gradientAt(ORDER, point));
    assertEquals(-9, f.range().lower(), 1e-12);
    assertTrue(f.range().contains(-9) && f.range().contains(18) && f.range().width() < 27.001);
    assertThrows(IllegalArgumentException.class, () -> f.gradientAt(List.of(X), new double[1]));
    assertThrows(IllegalArgumentException.class, () -> f.valueAt(ORDER, new double[3]));
  }

  @Test
  void onlyASumOfTheGivenVariablesHasAnAffineForm() {
    Expression f = X.plus(Y.plus(X).plus(1).times(3));
    assertArrayEquals(new double[] {3, 4, 3}, f.affineForm(ORDER).orElseThrow());
    assertTrue(f.affineForm(List.of(X)).isEmpty());
    assertTrue(X.times(Y).affineForm(ORDER).isEmpty());
  }

  @Test
  void aLinearProgramIsBoundedFromTheSafeSide() {
    Variable free = Variable.free("free");
    LinearBound most =
        bound(
            Problem.maximize(free.plus(free).plus(1))
                .variables(List.of(free, X, Y))
                .subjectTo(free.times(3).atMost(X.plus(Y)), X.plus(Y.times(2)).atMost(5)));
    // The optimum is 11/3, which lies above its double.
    assertTrue(most.bound() > 11.0 / 3 && most.bound() < 11.0 / 3 + 1e-9, () -> "" + most.bound());
    assertArrayEquals(new double[] {4.0 / 3, 3, 1}, most.point(), 1e-9);

    assertEquals(
        Double.POSITIVE_INFINITY,
        bound(Problem.minimize(X).subjectTo(X.plus(Y).atLeast(6))).bound());
    assertEquals(Double.NEGATIVE_INFINITY, bound(Problem.minimize(free.plus(X))).bound());
    assertEquals(
        Double.POSITIVE_INFINITY, bound(Problem.minimize(Variable.of("z", 1, 0).plus(X))).bound());
    assertEquals(5, bound(Problem.minimize(Constant.of(5))).bound(), 1e-9);
    assertThrows(IllegalArgumentException.class, () -> bound(Problem.minimize(X.times(Y))));
  }

  @Test
  void termsThatCancelInDoublesStillCount() {
    Variable far = Variable.of("far", -1e12, 0);
    Expression slight = Sum.builder().add(1, far).add(1e-17, far).add(-1, far).build();
    assertTrue(bound(Problem.minimize(slight)).bound() <= -1e-5);
  }

  @Test
  void anArrayHasValuesEvenWhereZeroCoefficientsDroppedItsMembers() {
    Variable[] n = Variable.integer("n", 1.5, 5).array(3);
    Expression gain = Sum.builder().add(2, n[0]).add(0, n[1]).add(-1, n[2]).build();
    Result result = Texts.SOLVER.solve(Problem.maximize(gain).build());
    assertArrayEquals(new double[] {5, 2, 2}, result.values(n));
    assertArrayEquals(new double[] {5, 2, 2}, result.solutions().get(0).values(n));
    assertThrows(NoSuchElementException.class, () -> result.values(Variable.free("n[0]")));
  }
}
