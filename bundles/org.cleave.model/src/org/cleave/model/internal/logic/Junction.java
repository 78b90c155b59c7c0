package org.cleave.model.internal.logic;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Constant;
import org.cleave.model.Expression;

/**
 * The "or" or the "and" of conditions. One that holds decides an "or", and one that fails an "and",
 * whether or not the others have a value (Kleene's logic).
 */
public final class Junction extends LogicFunction {
  private final boolean or;

  Junction(boolean or) {
    this.or = or;
  }

  public boolean isOr() {
    return or;
  }

  @Override
  public String name() {
    return or ? "or" : "and";
  }

  @Override
  public boolean accepts(int argumentCount) {
    return argumentCount > 1;
  }

  @Override
  public double value(double[] arguments) {
    double deciding = or ? 1 : 0;
    double value = 1 - deciding;
    for (double argument : arguments) {
      if (argument == deciding) {
        return deciding;
      }
      value = Double.isNaN(argument) ? argument : value;
    }
    return value;
  }

  /** Folds constants, and flattens junctions of the same kind. */
  @Override
  public Expression of(List<? extends Expression> arguments) {
    List<Expression> open = new ArrayList<>();
    for (Expression argument : arguments) {
      if (argument instanceof Constant constant) {
        if ((constant.value() != 0) == or) {
          return Logic.constant(or);
        }
      } else if (Logic.functionOf(argument) instanceof Junction inner && inner.or == or) {
        open.addAll(argument.operands());
      } else {
        open.add(argument);
      }
    }
    if (open.isEmpty()) {
      return Logic.constant(!or);
    }
    return open.size() == 1 ? open.get(0) : call(open);
  }
}
