package org.cleave.io.internal.mod.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A comparison, a test of membership, or a connective. */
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
  Object compute(Scope scope) {
    Formula left = operands.get(0);
    Formula right = operands.get(operands.size() - 1);
    return switch (operator) {
      case "not" -> !left.truth(scope);
      case "and" -> left.truth(scope) && right.truth(scope);
      case "or" -> left.truth(scope) || right.truth(scope);
      case "in" -> right.members(scope).contains(left.member(scope));
      case "within" -> firstOutside(left.members(scope), right, scope) == null;
      default -> holds(left.item(scope), operator, right.item(scope));
    };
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

  /** Compares two items. As in AMPL, every number comes before every string. */
  public static boolean holds(Object left, String comparison, Object right) {
    int order;
    if (left instanceof Double a) {
      order = right instanceof Double b ? Double.compare(a, b) : -1;
    } else {
      order = right instanceof String b ? left.toString().compareTo(b) : 1;
    }
    return switch (comparison) {
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      case "=" -> order == 0;
      default -> order != 0;
    };
  }
}
