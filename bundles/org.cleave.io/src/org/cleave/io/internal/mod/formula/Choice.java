package org.cleave.io.internal.mod.formula;

import java.util.List;
import org.cleave.model.Expression;
import org.cleave.model.internal.logic.Logic;

/** An if-then-else. Unless the condition has variables, only the branch taken is evaluated. */
public final class Choice extends Formula {
  private final Formula condition;
  private final Formula then;
  private final Formula otherwise;

  public Choice(Place place, Formula condition, Formula then, Formula otherwise) {
    super(place, List.of(condition, then, otherwise));
    this.condition = condition;
    this.then = then;
    this.otherwise = otherwise;
    if (dimension() > 0) {
      SetOperation.requireDimension(then, dimension());
      SetOperation.requireDimension(otherwise, dimension());
    }
  }

  @Override
  public int dimension() {
    return Math.max(then.dimension(), otherwise.dimension());
  }

  @Override
  Object compute(Scope scope) {
    Object test = condition.test(scope);
    if (test instanceof Boolean truth) {
      return (truth ? then : otherwise).value(scope);
    }
    return Logic.ifThenElse((Expression) test, then.expression(scope), otherwise.expression(scope));
  }
}
