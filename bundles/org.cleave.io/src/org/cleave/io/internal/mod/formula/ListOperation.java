package org.cleave.io.internal.mod.formula;

import java.util.List;
import org.cleave.io.internal.common.Algebra;
import org.cleave.io.internal.common.Counts;
import org.cleave.model.Expression;

/** An operator over a list: count, numberof, alldiff, min, max or sprintf. */
public final class ListOperation extends Formula {
  private final String operator;
  private final List<Each> list;

  /** The list of numberof starts with the value to look for. */
  public ListOperation(Place place, String operator, List<Each> list) {
    super(place, Each.formulas(list));
    this.operator = operator;
    this.list = list;
  }

  @Override
  public boolean isCondition() {
    return operator.equals("alldiff");
  }

  @Override
  Object compute(Scope scope) {
    return switch (operator) {
      case "count" -> Counts.count(Each.evaluate(list, scope, entry -> entry.condition(scope)));
      case "numberof" -> numberOf(Each.evaluate(list, scope, entry -> entry.comparable(scope)));
      case "alldiff" ->
          Algebra.allDifferent(
              Each.evaluate(list, scope, entry -> entry.expression(scope)),
              scope.evaluation().reading());
      case "sprintf" ->
          Operation.limited(Printf.format(Each.evaluate(list, scope, entry -> entry.item(scope))));
      default -> extreme(scope);
    };
  }

  /** Only data can be strings. */
  private Object numberOf(List<Object> items) {
    List<Object> rest = items.subList(1, items.size());
    if (items.stream().noneMatch(Expression.class::isInstance)) {
      return (double)
          rest.stream().filter(item -> Comparisons.holds(item, "=", items.get(0))).count();
    } else if (items.stream().anyMatch(String.class::isInstance)) {
      throw new IllegalArgumentException("variables cannot be compared with a string");
    }
    return Counts.numberOf(
        toExpression(items.get(0)), rest.stream().map(this::toExpression).toList());
  }

  /** Unlike the function, the fold takes Infinity, as in min(capacity, Infinity). */
  private Object extreme(Scope scope) {
    Fold extreme = new Fold.Extreme(operator.equals("max"));
    Each.evaluate(list, scope, entry -> entry.quantity(scope)).forEach(extreme::include);
    return extreme.result();
  }
}
