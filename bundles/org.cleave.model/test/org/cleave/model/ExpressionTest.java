package org.cleave.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.cleave.model.internal.algebra.Terms;
import org.junit.jupiter.api.Test;

/** Building, evaluating and spelling expressions. */
class ExpressionTest {
  private final Variable x = Variable.of("x", 0, 4);
  private final Variable y = Variable.free("y");

  @Test
  void evaluatesAndSpellsAFormula() {
    Expression formula = x.minus(1).squared().times(3).minus(x.times(y).dividedBy(y.plus(2)));
    assertEquals(3 * 4 - 3.0 * 2 / 4, formula.valueAt(v -> v == x ? 3 : 2));
    assertEquals("3*(x - 1)^2 - x*y/(y + 2)", formula.toString());
  }

  @Test
  void staysUndefinedWhereAnInnerPartIs() {
    Expression formula = Functions.exp(Functions.log(x));
    assertEquals(Double.NaN, formula.valueAt(v -> 0));
  }

  @Test
  void walksALongChainWithoutOverflowingTheStack() {
    Expression chain = x;
    for (int i = 0; i < 100_000; i++) {
      chain = chain.plus(y);
    }
    assertEquals(100_001, chain.valueAt(v -> 1));
    assertEquals(Map.of(x, 1.0, y, 100_000.0), Terms.of(chain).weights());
  }

  @Test
  void aDeclaredFormulaKeepsItsValueIfAVariableIsListedTwice() {
    Expression declared = Declared.convexConcave(y.squared().minus(x.squared()), List.of(x, x));

    assertEquals(4 - 9, declared.valueAt(v -> v == x ? 3 : 2));
    assertEquals("(y^2 - x^2)(y, x)", declared.toString());
  }

  @Test
  void refusesAConstantOutsideADeclaredDomain() {
    MathFunction square = ((Call) Declared.convex(x.squared())).function();

    assertEquals(16, ((Constant) square.of(Constant.of(4))).value());
    assertThrows(IllegalArgumentException.class, () -> square.of(Constant.of(5)));
  }

  @Test
  void extendsAProblemAndLeavesTheFirstAsItWas() {
    Problem first =
        Problem.maximize(x).variables(List.of(y)).subjectTo(x.atMost(y)).startAt(x, 1).build();
    Problem second = first.toBuilder().subjectTo(y.atMost(2)).build();

    assertEquals(Sense.MAXIMIZE, second.sense());
    assertEquals(List.of(y, x), second.variables());
    assertEquals(Map.of(x, 1.0), second.start());
    assertEquals(List.of("c1", "c2"), second.constraints().stream().map(Constraint::name).toList());
    assertEquals(1, first.constraints().size());
  }

  @Test
  void dropsTheNoiseOfDecimalsButNotTheRestOfWholeNumbers() {
    Expression decimals = x.times(1.2).minus(x.times(0.3)).minus(x.times(0.9));
    Expression wholes = x.times(1e15 + 1).minus(x.times(1e15));

    assertEquals(Map.of(x, 0.0), Terms.of(decimals).weights());
    assertEquals(Map.of(x, 1.0), Terms.of(wholes).weights());
  }

  @Test
  void refusesTwoVariablesOfOneName() {
    Problem.Builder builder = Problem.minimize(x.plus(Variable.free("x")));
    assertThrows(IllegalArgumentException.class, builder::build);
  }
}
