package org.cleave.io.internal.mod.formula;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Expression;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.function.Extremum;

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
    if (function instanceof Extremum extremum) {
      // Unlike the function, the fold takes Infinity, as in min(capacity, Infinity).
      Fold extreme = new Fold.Extreme(extremum.sign() > 0);
      for (Formula argument : arguments) {
        extreme.include(argument.quantity(scope));
      }
      return extreme.result();
    }
    List<Expression> operands = new ArrayList<>(arguments.size());
    for (Formula argument : arguments) {
      operands.add(argument.expression(scope));
    }
    return function.of(operands);
  }
}
