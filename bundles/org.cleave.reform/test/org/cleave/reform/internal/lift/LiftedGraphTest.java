package org.cleave.reform.internal.lift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.ProductTerm;
import org.cleave.reform.internal.term.SquareTerm;
import org.cleave.reform.internal.term.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The lifted rows mean what the problem does, and propagation loses none of its points. */
class LiftedGraphTest {
  private static final Variable X = Variable.of("x", -4, -1);
  private static final Variable Y = Variable.of("y", -3, -0.5);
  private static final Variable Z = Variable.of("z", 0.5, 2);
  private static final List<Variable> ALL = List.of(X, Y, Z);

  static List<Expression> formulas() {
    Expression xy = X.times(Y);
    Expression form = X.times(0.7).minus(Z.times(0.3)).plus(0.1);
    return List.of(
        xy.pow(1.5).dividedBy(xy),
        Functions.exp(X).times(Functions.exp(form)).dividedBy(Functions.exp(Y.plus(1))).times(Z),
        Functions.log(Functions.exp(xy).times(Z)),
        Functions.exp(X).dividedBy(Z).dividedBy(Y.plus(4)),
        X.plus(4).times(Y.plus(3)).times(Z.pow(1.5)).times(-2),
        Functions.log(X.plus(6))
            .times(Functions.atan(Z))
            .times(Y.plus(4).pow(1.5))
            .times(-1)
            .plus(X),
        xy.pow(2.5).dividedBy(X).dividedBy(Y).times(Z),
        X.squared().plus(xy).plus(Y.squared()).minus(X.times(3)),
        X.minus(Y).times(3e4).squared().minus(xy),
        Functions.sqrt(X.squared().plus(xy.times(2)).plus(Y.squared()).plus(1)),
        Z.times(Functions.log(Z.times(3))).plus(Z.times(Functions.log(xy))),
        form.dividedBy(form.times(2).minus(9)).plus(Functions.exp(form)),
        Z.pow(3).minus(Z.squared().times(2)).plus(Z).times(X),
        Functions.max(X, Y.times(Z)).times(Functions.abs(form)));
  }

  private static LiftedGraph lift(Expression objective, Constraint... rows) {
    Problem problem = Problem.minimize(objective).variables(ALL).subjectTo(rows).build();
    return new LiftedGraph(problem, () -> {});
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void aPointKeepsItsValueAndStaysInTheRanges(Expression formula) {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[] point =
          ALL.stream().mapToDouble(v -> random.nextDouble(v.lower(), v.upper())).toArray();
      double value = formula.valueAt(v -> point[ALL.indexOf(v)]);
      double room = 1e-12 * (1 + Math.abs(value));
      LiftedGraph graph = lift(formula, formula.between(value - room, value + room));
      double[] columns = graph.columnsAt(point);
      assertEquals(value, graph.lifting().objective().valueAt(columns), room);
      Box box = graph.newRootBox();
      assertFalse(box.isEmpty());
      for (int j = 0; j < point.length; j++) {
        assertTrue(box.range(j).contains(point[j]), "variable " + j);
      }
    }
  }

  @Test
  void formsThatDifferByScaleAndOriginShareAColumn() {
    Expression form = X.plus(Y.times(2));
    Expression twice = Functions.exp(form).plus(Functions.sin(form.times(-2).plus(5)));
    assertEquals(1, lift(twice).terms().stream().filter(term -> term.argumentCount() == 2).count());
  }

  @Test
  void aConvexQuadraticBecomesSquares() {
    Expression singular =
        X.squared().times(0.49).plus(X.times(Y).times(0.42)).plus(Y.squared().times(0.09));
    List<Term> terms = lift(singular).terms();
    assertEquals(1, terms.stream().filter(SquareTerm.class::isInstance).count());
    assertTrue(terms.stream().noneMatch(ProductTerm.class::isInstance));
  }

  @Test
  void aProductBesideAHugeSquareIsKept() {
    Expression sum = X.minus(Y).times(3e7).squared().minus(X.times(Y));
    LiftedGraph graph = lift(sum);
    assertEquals(
        -4, graph.lifting().objective().valueAt(graph.columnsAt(new double[] {-2, -2, 1})));
  }

  @Test
  void rowsNarrowTheVariables() {
    Box box = lift(X, X.times(Z).atMost(-6)).newRootBox();
    assertEquals(-3, box.upper(0), 1e-12);
    assertEquals(1.5, box.lower(2), 1e-12);
    assertTrue(lift(X, X.times(Z).atMost(-8.000001)).isInfeasible());
  }
}
