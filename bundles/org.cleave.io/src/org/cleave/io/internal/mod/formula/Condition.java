package org.cleave.io.internal.mod.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cleave.model.Expression;
import org.cleave.model.internal.logic.Logic;
import org.jspecify.annotations.Nullable;

/** A test of membership, or a connective. */
public final class Condition extends Formula {
  private final String operator;
  private final List<Formula> operands;

  public Condition(Place place, String operator, List<Formula> operands) {
    super(place, operands);
    this.operator = operator;
    this.operands = operands;
    if (operator.equals("in")) {
      SetOperation.requireDimension(operands.get(1), TupleFormula.width(operands.get(0)));
    }
  }

  @Override
  public boolean isCondition() {
    return true;
  }

  @Override
  Object compute(Scope scope) {
    Formula left = operands.get(0);
    Formula right = operands.get(operands.size() - 1);
    return switch (operator) {
      case "not" -> denial(left.test(scope));
      case "and", "or" -> junction(scope);
      case "==>" -> implication(scope);
      case "<==" -> new Condition(place(), "==>", List.of(right, left)).implication(scope);
      case "<==>" -> Logic.equivalent(left.condition(scope), right.condition(scope));
      case "in" -> membership(left, right.members(scope), scope);
      default -> firstOutside(left.members(scope), right, scope) == null;
    };
  }

  private static Object denial(Object test) {
    return test instanceof Boolean truth ? (Object) !truth : Logic.not((Expression) test);
  }

  private Object junction(Scope scope) {
    Fold.Junction junction = new Fold.Junction(operator.equals("or"));
    for (int k = 0; k < operands.size() && !junction.isDecided(); k++) {
      junction.include(operands.get(k).test(scope));
    }
    return junction.result();
  }

  /** Premises alternate with their consequences. An operand that is left over follows "else". */
  private Object implication(Scope scope) {
    Deque<Expression> open = new ArrayDeque<>(2);
    int at = 0;
    for (; at + 1 < operands.size(); at += 2) {
      Object premise = operands.get(at).test(scope);
      if (premise instanceof Expression condition) {
        open.push(operands.get(at + 1).condition(scope));
        open.push(condition);
      } else if ((Boolean) premise) {
        at++;
        break;
      }
    }
    Expression rest =
        at < operands.size() ? operands.get(at).condition(scope) : Logic.constant(true);
    while (!open.isEmpty()) {
      rest = Logic.impliesElse(open.pop(), open.pop(), rest);
    }
    return rest;
  }

  private Object membership(Formula candidate, Members set, Scope scope) {
    Object value = candidate.value(scope);
    if (!(value instanceof Expression expression)) {
      return set.contains(candidate.toMember(value));
    }
    scope.evaluation().iterate(set.size(), place());
    Fold.Junction any = new Fold.Junction(true);
    for (long k = 0; k < set.size(); k++) {
      scope.evaluation().tick();
      if (set.get(k).get(0) instanceof Double number) {
        any.include(Logic.truthOf(expression.equalTo(Decimals.stated(number))));
      }
    }
    return any.result();
  }

  /** Returns the first of some members that a set lacks. */
  public static @Nullable Tuple firstOutside(Members members, Formula set, Scope scope) {
    Members superset = set.members(scope);
    scope.evaluation().iterate(members.size(), set.place());
    for (long k = 0; k < members.size(); k++) {
      scope.evaluation().tick();
      if (!superset.contains(members.get(k))) {
        return members.get(k);
      }
    }
    return null;
  }
}
