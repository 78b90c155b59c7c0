package org.cleave.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cleave.model.internal.algebra.Tape;
import org.junit.jupiter.api.Test;

/** Values in twice the precision, against exact arithmetic. */
class PreciseValuesTest {
  private static final Variable X = Variable.free("x");
  private static final Variable Y = Variable.free("y");

  private static Interval at(Expression expression, double x, double y) {
    return Tape.of(List.of(X, Y), List.of(expression)).preciselyAt(new double[] {x, y}).of(0);
  }

  @Property(tries = 300, seed = "1")
  void termsThatCancelLeaveTheExactRest(@ForAll long seed) {
    Random random = new Random(seed);
    double x = random.nextDouble(1e8, 1e9);
    double y = x + random.nextDouble(1, 9);
    BigDecimal a = new BigDecimal(x);
    BigDecimal b = new BigDecimal(y);
    double exact = a.subtract(b).pow(2).add(a).subtract(b).doubleValue();
    Expression expanded = X.pow(3).dividedBy(X).minus(X.times(Y).times(2)).plus(Y.squared());
    Interval found = at(Functions.max(expanded.plus(X), Y.negated()).minus(Y), x, y);
    assertTrue(found.contains(exact) && found.width() < 1e-10, () -> found + " for " + exact);
    double ratio = a.divide(b, MathContext.DECIMAL128).subtract(BigDecimal.ONE).doubleValue();
    assertEquals(ratio, at(X.dividedBy(Y).minus(1), x, y).lower(), 1e-15 * Math.abs(ratio));
  }

  @Test
  void theRoundingOfFunctionsShowsAsWidth() {
    Interval found = at(Functions.cosh(X).minus(Functions.sinh(X)), 40, 0);
    assertTrue(found.contains(Math.exp(-40)) && found.width() > 1);
  }

  @Test
  void onlyAnArgumentNearADomainHasAValue() {
    Expression root = Functions.sqrt(X.squared().minus(1).minus(X.times(X)).plus(Y));
    assertEquals(Interval.ALL, at(root, 1e9, 0));
    assertEquals(0, at(root, 3, 1 - 1e-15).upper(), 1e-7);
  }
}
