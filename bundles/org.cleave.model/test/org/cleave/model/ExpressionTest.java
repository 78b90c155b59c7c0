package org.cleave.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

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
  void refusesTwoVariablesOfOneName() {
    Problem.Builder builder = Problem.minimize(x.plus(Variable.free("x")));
    assertThrows(IllegalArgumentException.class, builder::build);
  }
}
