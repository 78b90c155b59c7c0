package org.cleave.reform.internal.curve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.cleave.model.Curvature;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.UnaryFunction;
import org.junit.jupiter.api.Test;

/** The rules prove logarithms of sums of exponentials and norms, and nothing that only looks so. */
class CompositionRulesTest {
  private static final Interval WIDE = Interval.of(-50, 50);

  /** Returns the curvature of outer(constant + inner(t)). */
  private static Curvature of(
      UnaryFunction outer, double constant, UnaryFunction inner, Interval t) {
    List<Formula.Step> steps =
        List.of(
            new Formula.Apply(inner, 0),
            new Formula.Linear(constant, List.of(1.0), List.of(1)),
            new Formula.Apply(outer, 2));
    return CompositionRules.curvature(new Formula(steps, () -> {}), t);
  }

  @Test
  void aLogisticLossAndANormAreConvex() {
    assertEquals(Curvature.CONVEX, of(new Log(), 1, new Exp(), WIDE));
    assertEquals(Curvature.CONVEX, of(new FixedPower(0.5), 1, new FixedPower(2), WIDE));
  }

  @Test
  void theirNeighboursAreNot() {
    Interval positive = Interval.of(2, 50);
    assertEquals(Curvature.UNKNOWN, of(new Log(), -1, new Exp(), positive));
    assertEquals(Curvature.UNKNOWN, of(new FixedPower(0.5), -1, new FixedPower(2), positive));
    assertEquals(Curvature.UNKNOWN, of(new FixedPower(0.4), 1, new FixedPower(2), WIDE));
    assertEquals(Curvature.UNKNOWN, of(new Log(), 1, new FixedPower(2), WIDE));
  }

  @Test
  void aChainMustBeDefinedOnTheWholeRange() {
    assertEquals(Curvature.CONCAVE, of(new Log(), 1, new FixedPower(0.5), Interval.of(0, 9)));
    assertEquals(Curvature.UNKNOWN, of(new Log(), 1, new FixedPower(0.5), Interval.of(-1, 9)));
  }
}
