package org.cleave.io.internal.mod.formula;

import java.util.List;
import org.cleave.io.internal.common.Algebra;
import org.cleave.io.internal.common.Limits;
import org.cleave.model.Expression;

/** One of ^, less, mod, div and &amp;. */
public final class Operation extends Formula {
  private static final int LONGEST_STRING = 10_000;

  private final String operator;
  private final Formula left;
  private final Formula right;

  public Operation(Place place, String operator, Formula left, Formula right) {
    super(place, List.of(left, right));
    this.operator = operator;
    this.left = left;
    this.right = right;
  }

  @Override
  Object compute(Scope scope) {
    return switch (operator) {
      case "mod", "div" -> divide(left.quantity(scope), right.quantity(scope), scope);
      case "&" -> limited(Tuple.text(left.item(scope)) + Tuple.text(right.item(scope)));
      case "less" -> less(left.quantity(scope), right.quantity(scope), scope);
      default -> power(left.quantity(scope), right.quantity(scope));
    };
  }

  private Object less(Object first, Object second, Scope scope) {
    if (first instanceof Double a && second instanceof Double b) {
      Fold.Total difference = new Fold.Total(scope);
      difference.include(1, a);
      difference.include(-1, b);
      return Math.max((Double) difference.result(), 0);
    }
    return Algebra.less(left.toExpression(first), right.toExpression(second));
  }

  private Object power(Object base, Object exponent) {
    if (base instanceof Double a && exponent instanceof Double b) {
      return a == 0 && b < 0 ? Double.NaN : Math.pow(a, b);
    }
    return left.toExpression(base).pow(right.toExpression(exponent));
  }

  private Object divide(Object dividend, Object divisor, Scope scope) {
    boolean remainder = operator.equals("mod");
    if (dividend instanceof Double a && divisor instanceof Double b) {
      if (b == 0) {
        throw new IllegalArgumentException("division by zero");
      }
      Mending mending = scope.evaluation().mending();
      return remainder
          ? mending.choose(Decimals.mod(a, b), a % b)
          : mending.choose(Decimals.div(a, b), DataFunction.truncate(a / b));
    }
    Expression a = left.toExpression(dividend);
    Expression b = right.toExpression(divisor);
    return remainder ? Algebra.remainder(a, b) : Algebra.truncated(a.dividedBy(b), 0);
  }

  static String limited(String text) {
    if (text.length() > LONGEST_STRING) {
      throw new IllegalArgumentException(Limits.exceeded("characters in a string", LONGEST_STRING));
    }
    return text;
  }
}
