package org.cleave.io.internal.mod.formula;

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

  /** A third operand is what follows "else". */
  private Object implication(Scope scope) {
    Object premise = operands.get(0).test(scope);
    if (premise instanceof Boolean truth && truth) {
      return operands.get(1).test(scope);
    }
    Expression otherwise =
        operands.size() > 2 ? operands.get(2).condition(scope) : Logic.constant(true);
    return premise instanceof Expression condition
        ? Logic.impliesElse(condition, operands.get(1).condition(scope), otherwise)
        : otherwise;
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
        any.include(Logic.truthOf(expression.equalTo(number)));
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
