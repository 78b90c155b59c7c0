package org.cleave.model.internal.logic;

import java.util.List;
import org.cleave.model.Expression;

/** The condition that another fails. It has no value where that has none. */
public final class Negation extends LogicFunction {
  Negation() {}

  @Override
  public String name() {
    return "not";
  }

  @Override
  public boolean accepts(int argumentCount) {
    return argumentCount == 1;
  }

  @Override
  public double value(double[] arguments) {
    return 1 - arguments[0];
  }

  @Override
  public Expression of(List<? extends Expression> arguments) {
    Expression denied = arguments.get(0);
    return Logic.functionOf(denied) instanceof Negation
        ? denied.operands().get(0)
        : call(arguments);
  }
}
