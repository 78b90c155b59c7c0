package org.cleave.model.internal.logic;

import org.cleave.model.Expression;
import org.cleave.model.Variable;
import org.jspecify.annotations.Nullable;

/** The condition that a binary variable is 1, or else that it is 0. */
public record BinaryTest(Variable variable, boolean one) {
  /** Returns the test that a condition amounts to, if it does to one. */
  public static @Nullable BinaryTest of(Expression condition) {
    LogicFunction function = Logic.functionOf(condition);
    if (function instanceof Negation) {
      BinaryTest denied = of(condition.operands().get(0));
      return denied == null ? null : denied.negated();
    }
    if (function instanceof Comparison comparison
        && condition.operands().get(0) instanceof Variable variable
        && variable.isInteger()
        && variable.lower() >= 0
        && variable.upper() <= 1) {
      boolean atZero = comparison.allowed(Comparison.sideOf(condition)).contains(0);
      boolean atOne = comparison.allowed(Comparison.sideOf(condition)).contains(1);
      return atZero == atOne ? null : new BinaryTest(variable, atOne);
    }
    return null;
  }

  public BinaryTest negated() {
    return new BinaryTest(variable, !one);
  }

  /** Returns the affine expression that is 1 where the test holds, and 0 where it fails. */
  public Expression truth() {
    return one ? variable : variable.negated().plus(1);
  }
}
