package org.cleave.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.differentiation.MultivariateDifferentiableFunction;
import org.apache.commons.math3.analysis.differentiation.UnivariateDifferentiableFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Arrays, sums, Commons Math's types, and variants of a problem. */
class ModelingTest {
  private final Variable[] x = Variable.of("x", 1, 9).array(2);

  private double at2And3(Expression expression) {
    return expression.valueAt(variable -> variable.equals(x[0]) ? 2 : 3);
  }

  @Test
  void anArrayKeepsBoundsAndKind() {
    Variable last = Variable.binary("y").array(2, 3)[1][2];
    assertEquals(
        List.of("y[1,2]", 0.0, 1.0, true),
        List.of(last.name(), last.lower(), last.upper(), last.isInteger()));
    assertEquals("x[1]", x[1].name());
  }

  @Test
  void sumsAndFormsHaveTheirValues() {
    RealMatrix q = MatrixUtils.createRealMatrix(new double[][] {{1, 4}, {-2, 5}});
    assertEquals(5, at2And3(Functions.sum(x)));
    assertEquals(0, at2And3(Functions.sum()));
    assertEquals(3, at2And3(Functions.sum(2, i -> x[i].times(i))));
    assertEquals(17, at2And3(CommonsMath.dot(new ArrayRealVector(new double[] {10, -1}), x)));
    assertEquals(4 + 2 * 6 + 5 * 9, at2And3(CommonsMath.quadratic(q, x)));
    assertEquals(11, at2And3(CommonsMath.times(q, x)[1]));
    assertThrows(IllegalArgumentException.class, () -> Functions.dot(new double[3], x));
    assertThrows(IllegalArgumentException.class, () -> Functions.quadratic(new double[2][3], x));
  }

  @Test
  void commonsMathsFunctionsKeepTheirSlopesAndCurvature() {
    UnivariateDifferentiableFunction logarithm =
        new UnivariateDifferentiableFunction() {
          @Override
          public double value(double at) {
            return Math.log(at);
          }

          @Override
          public DerivativeStructure value(DerivativeStructure at) {
            return at.log();
          }
        };
    Call log = (Call) CommonsMath.function("log", Curvature.CONCAVE, logarithm, x[0]);
    assertEquals(Curvature.CONCAVE, log.curvature());
    assertArrayEquals(new double[] {0.5}, log.function().subgradient(new double[] {2}));
    MultivariateDifferentiableFunction length =
        new MultivariateDifferentiableFunction() {
          @Override
          public double value(double[] at) {
            return Math.hypot(at[0], at[1]);
          }

          @Override
          public DerivativeStructure value(DerivativeStructure[] at) {
            return at[0].hypot(at[1]);
          }
        };
    Call norm = (Call) CommonsMath.function("length", Curvature.CONVEX, length, x);
    assertEquals(Curvature.CONVEX, norm.curvature());
    assertArrayEquals(
        new double[] {0.6, 0.8}, norm.function().subgradient(new double[] {3, 4}), 1e-12);
    assertThrows(
        IllegalArgumentException.class,
        () -> CommonsMath.function("length", Curvature.UNKNOWN, length, x));
  }

  @Test
  void aFormulaIsDeclaredConcave() {
    Expression mean = Declared.concave(x[0].times(x[1]).dividedBy(Functions.sum(x)));
    assertEquals(Curvature.CONCAVE, mean.curvature());
    assertEquals(1.2, at2And3(mean), 1e-15);
    Problem.Builder wider = Problem.maximize(mean).bounds(x[0], 0, 9);
    assertThrows(IllegalArgumentException.class, wider::build);
  }

  @Test
  void aVariantIsChangedThroughTheVariablesThatTheUserHolds() {
    Variable n = Variable.integer("n", 0, 5);
    Problem first =
        Problem.minimize(x[0].plus(n))
            .subjectTo(x[0].atMost(n).named("a"), n.atLeast(1).named("b"))
            .startAt(n, 1)
            .build();
    Problem second = first.toBuilder().bounds(n, -2, 7).sides("b", 2, 3).build();
    Problem third =
        second.toBuilder()
            .bounds(second.variable("n"), -3, 8)
            .remove("a")
            .subjectTo(n.plus(x[0]).atMost(6).named("c"))
            .objective(Sense.MAXIMIZE, n.squared())
            .startAt(Map.of(n, 2.0))
            .build();
    assertEquals(
        """
        maximize n^2
          b: 2 <= n <= 3
          c: n + x[0] <= 6
          1 <= x[0] <= 9
          -3 <= n <= 8, integer\
        """,
        third.toString());
    assertEquals(Map.of(third.variable(n), 2.0), third.start());
    assertSame(n, first.variable("n"));
    assertEquals(1, first.constraint("b").lower());
    assertThrows(NoSuchElementException.class, () -> third.constraint("a"));
    assertThrows(NoSuchElementException.class, () -> third.variable(Variable.free("n")));
    assertThrows(NoSuchElementException.class, () -> third.toBuilder().sides("a", 0, 1));
  }

  @Test
  void aVariantKeepsItsLogic() {
    Problem first =
        Problem.minimize(x[0])
            .subjectTo(x[0].atMost(2).or(x[1].atLeast(8)), Constraint.sos1(List.of(x)))
            .build();
    Problem second = first.toBuilder().bounds(x[0], 0, 20).build();
    assertEquals(first.constraints().toString(), second.constraints().toString());
    assertEquals(List.of(second.variable(x[0]), x[1]), second.variables());
  }

  @Test
  void aLargeProblemsTextIsCutShort() {
    String text = Problem.minimize(Functions.sum(Variable.free("z").array(999))).build().toString();
    assertTrue(text.endsWith("999 variables in all") && text.length() < 2000, text);
  }
}
