package org.cleave.io.internal.mod.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cleave.model.Expression;
import org.cleave.model.internal.logic.Logic;

/**
 * An if-then-else with any number of "else if". Unless a condition has variables, only the branch
 * taken is evaluated.
 */
public final class Choice extends Formula {
  private final List<Formula> conditions;
  private final List<Formula> values;
  private final int dimension;

  /** There is a value for each condition, and then the one for "else". */
  public Choice(Place place, List<Formula> conditions, List<Formula> values) {
    super(place, joined(conditions, values));
    this.conditions = conditions;
    this.values = values;
    int widest = 0;
    for (Formula value : values) {
      widest = Math.max(widest, value.dimension());
    }
    dimension = widest;
    for (int k = 0; k < values.size() && dimension > 0; k++) {
      SetOperation.requireDimension(values.get(k), dimension);
    }
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  Object compute(Scope scope) {
    Deque<Case> open = new ArrayDeque<>(1);
    int taken = 0;
    for (; taken < conditions.size(); taken++) {
      scope.evaluation().tick();
      Object test = conditions.get(taken).test(scope);
      if (test instanceof Expression condition) {
        open.push(new Case(condition, values.get(taken).expression(scope)));
      } else if ((Boolean) test) {
        break;
      }
    }
    if (open.isEmpty()) {
      return values.get(taken).value(scope);
    }
    Expression rest = values.get(taken).expression(scope);
    for (Case later : open) {
      rest = Logic.ifThenElse(later.condition(), later.value(), rest);
    }
    return rest;
  }

  private record Case(Expression condition, Expression value) {}
}
