package org.cleave.io.internal.mod.formula;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;

/** A call of a function that may take variables. */
public final class FunctionCall extends Formula {
  private final MathFunction function;
  private final List<Formula> arguments;

  public FunctionCall(Place place, MathFunction function, List<Formula> arguments) {
    super(place, arguments);
    this.function = function;
    this.arguments = arguments;
    if (!function.accepts(arguments.size())) {
      throw place.fault(function.name() + " does not take " + arguments.size() + " argument(s)");
    }
  }

  @Override
  Object compute(Scope scope) {
    List<Expression> operands = new ArrayList<>(arguments.size());
    for (Formula argument : arguments) {
      operands.add(argument.expression(scope));
    }
    return function.of(operands);
  }
}
