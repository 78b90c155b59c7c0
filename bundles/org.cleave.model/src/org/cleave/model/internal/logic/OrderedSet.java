package org.cleave.model.internal.logic;

import java.util.ArrayList;
import java.util.List;
import org.cleave.model.Expression;
import org.cleave.model.Variable;

/**
 * A special ordered set (Beale and Tomlin, 1970): the condition that its arguments are all zero but
 * for one, or in type 2 for two neighbours.
 */
public final class OrderedSet extends LogicFunction {
  private final int type;

  OrderedSet(int type) {
    this.type = type;
  }

  /** Returns how many neighbours may be other than zero: 1 or 2. */
  public int type() {
    return type;
  }

  /** Returns whether the members of a set are still variables, and all different. */
  public static boolean hasDistinctVariables(Expression set) {
    List<Expression> members = set.operands();
    return members.stream().filter(Variable.class::isInstance).distinct().count() == members.size();
  }

  /** Spells a set out, at a length that is quadratic in its size. Anything else stays as it is. */
  public static Expression inPlainLogic(Expression expression) {
    return Logic.functionOf(expression) instanceof OrderedSet set
        ? set.expanded(expression.operands())
        : expression;
  }

  private Expression expanded(List<Expression> members) {
    List<Expression> zeros = new ArrayList<>();
    members.forEach(member -> zeros.add(Logic.truthOf(member.equalTo(0))));
    List<Expression> clauses = new ArrayList<>();
    for (int k = 0; k + type < zeros.size(); k++) {
      clauses.add(
          Logic.or(List.of(zeros.get(k), Logic.and(zeros.subList(k + type, zeros.size())))));
    }
    return Logic.and(clauses);
  }

  @Override
  public String name() {
    return "sos" + type;
  }

  @Override
  public boolean accepts(int argumentCount) {
    return argumentCount > type;
  }

  @Override
  public double value(double[] arguments) {
    int first = arguments.length;
    for (int k = 0; k < arguments.length; k++) {
      if (arguments[k] != 0) {
        first = Math.min(first, k);
        if (k - first >= type) {
          return 0;
        }
      }
    }
    return 1;
  }

  @Override
  public Expression of(List<? extends Expression> arguments) {
    return accepts(arguments.size()) ? call(arguments) : Logic.constant(true);
  }
}
