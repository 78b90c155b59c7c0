package org.cleave.model.internal.logic;

import java.util.List;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.logic.Comparison.Relation;
import org.jspecify.annotations.Nullable;

/** Makes conditions, and takes them apart. Constants are folded, to 1 or 0. */
public final class Logic {
  private Logic() {}

  public static Expression constant(boolean truth) {
    return Constant.of(truth ? 1 : 0);
  }

  /** Returns the condition that a constraint holds. */
  public static Expression truthOf(Constraint row) {
    if (isLogical(row)) {
      return row.body();
    } else if (row.lower() == row.upper()) {
      return Comparison.of(row.body(), Relation.EQUAL, row.upper());
    }
    return and(
        List.of(
            Comparison.of(row.body(), Relation.AT_LEAST, row.lower()),
            Comparison.of(row.body(), Relation.AT_MOST, row.upper())));
  }

  /** Returns a condition as it is, and for any other expression the condition that it is not 0. */
  public static Expression truthOf(Expression expression) {
    return isCondition(expression) ? expression : not(truthOf(expression.equalTo(0)));
  }

  /** Returns the constraint that a condition holds. For a lone comparison, that is algebraic. */
  public static Constraint require(Expression condition) {
    if (functionOf(condition) instanceof Comparison comparison) {
      Interval allowed = comparison.allowed(Comparison.sideOf(condition));
      return condition.operands().get(0).between(allowed.lower(), allowed.upper());
    }
    return condition.equalTo(1);
  }

  /** Returns whether a constraint says that a condition holds. */
  public static boolean isLogical(Constraint row) {
    return row.lower() == 1 && row.upper() == 1 && isCondition(row.body());
  }

  /** Compares two expressions by one of &lt;, &lt;=, =, !=, &gt;= and &gt;. */
  public static Expression compare(Expression left, String symbol, Expression right) {
    for (Relation relation : Relation.values()) {
      if (relation.symbol(false).equals(symbol)) {
        return not(compare(left, relation.symbol(true), right));
      } else if (!relation.symbol(true).equals(symbol)) {
        continue;
      } else if (right instanceof Constant side) {
        return Comparison.of(left, relation, side.value());
      }
      return left instanceof Constant side
          ? Comparison.of(right, relation.mirrored(), side.value())
          : Comparison.of(left.minus(right), relation, 0);
    }
    throw new IllegalArgumentException(symbol + " is no comparison");
  }

  public static Expression not(Expression condition) {
    return new Negation().of(condition);
  }

  public static Expression and(List<Expression> conditions) {
    return new Junction(false).of(conditions);
  }

  public static Expression or(List<Expression> conditions) {
    return new Junction(true).of(conditions);
  }

  public static Expression implies(Expression condition, Expression consequence) {
    return or(List.of(not(condition), consequence));
  }

  /** Returns the condition that one of two others holds, and a third decides which. */
  public static Expression impliesElse(
      Expression condition, Expression then, Expression otherwise) {
    if (otherwise instanceof Constant truth && truth.value() != 0) {
      return implies(condition, then);
    }
    return or(List.of(and(List.of(condition, then)), and(List.of(not(condition), otherwise))));
  }

  public static Expression equivalent(Expression left, Expression right) {
    return impliesElse(left, right, not(right));
  }

  public static Expression ifThenElse(Expression condition, Expression then, Expression otherwise) {
    return new Conditional().of(condition, then, otherwise);
  }

  public static Expression floor(Expression argument) {
    return Staircase.of(1, argument);
  }

  public static Expression ceil(Expression argument) {
    return Staircase.of(-1, argument);
  }

  public static Expression orderedSet(int type, List<Variable> members) {
    return new OrderedSet(type).of(members);
  }

  /**
   * Returns the condition that two constraints complement each other. Either each has one finite
   * side, or one has two, or is an equation, and the other has none.
   */
  public static Expression complements(Constraint first, Constraint second) {
    if (isLogical(first) || isLogical(second) || finiteSides(first) + finiteSides(second) != 2) {
      throw new IllegalArgumentException(
          "complements needs an inequality on each side, or else a range or an equation on one"
              + " side and no limit on the other");
    }
    if (finiteSides(first) == 1) {
      return and(
          List.of(truthOf(first), truthOf(second), or(List.of(tight(first), tight(second)))));
    }
    return finiteSides(first) == 2
        ? complements(first, second.body())
        : complements(second, first.body());
  }

  /**
   * Returns the condition that a constraint holds, and that its multiplier is positive only at its
   * lower side and negative only at its upper one.
   */
  public static Expression complements(Constraint range, Expression multiplier) {
    if (range.lower() == range.upper()) {
      return truthOf(range);
    }
    Expression atLower = Comparison.of(range.body(), Relation.AT_MOST, range.lower());
    Expression atUpper = Comparison.of(range.body(), Relation.AT_LEAST, range.upper());
    return and(
        List.of(
            truthOf(range),
            or(List.of(atLower, truthOf(multiplier.atMost(0)))),
            or(List.of(atUpper, truthOf(multiplier.atLeast(0))))));
  }

  private static int finiteSides(Constraint row) {
    return (Double.isFinite(row.lower()) ? 1 : 0) + (Double.isFinite(row.upper()) ? 1 : 0);
  }

  /** Given that an inequality holds, this says that it has no slack. */
  private static Expression tight(Constraint row) {
    return Double.isFinite(row.lower())
        ? Comparison.of(row.body(), Relation.AT_MOST, row.lower())
        : Comparison.of(row.body(), Relation.AT_LEAST, row.upper());
  }

  /** Returns the function of logic that an expression is a call of, if it is one. */
  public static @Nullable LogicFunction functionOf(Expression expression) {
    return expression instanceof Call call && call.function() instanceof LogicFunction function
        ? function
        : null;
  }

  /** Returns whether an expression stands for a truth, and is no constant. */
  public static boolean isCondition(Expression expression) {
    LogicFunction function = functionOf(expression);
    return function != null && !(function instanceof Conditional || function instanceof Staircase);
  }

  /** Returns whether a problem has any logic in it. */
  public static boolean occursIn(Problem problem) {
    for (Expression expression : Expressions.withoutVariables(problem.expressions())) {
      if (functionOf(expression) != null) {
        return true;
      }
    }
    return false;
  }
}
