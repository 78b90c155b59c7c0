package org.cleave.model.internal.curvature;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Gamma;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.function.Tan;
import org.cleave.model.internal.function.UnaryFunction;
import org.jspecify.annotations.Nullable;

/** Encloses the value of every subexpression over the variables' bounds, by interval arithmetic. */
public final class Ranges {
  /** Every pole of a built-in function, but for the tangent's and gamma's, lies in here. */
  private static final Interval POLES = Interval.of(-2, 2);

  private final Map<Expression, Interval> ranges = new HashMap<>();
  private final Set<Expression> partial = new HashSet<>();
  private final DoubleFunction<Interval> numbers;

  /** Takes expressions that each come after their operands. */
  Ranges(List<Expression> order) {
    this(order, Map.of());
  }

  /** Takes as well the ranges that some of them are known to stay in. */
  public Ranges(List<Expression> order, Map<Expression, Interval> known) {
    this(order, known, Interval::of);
  }

  private Ranges(
      List<Expression> order, Map<Expression, Interval> known, DoubleFunction<Interval> numbers) {
    this.numbers = numbers;
    for (Expression expression : order) {
      Interval limit = known.get(expression);
      Interval range = enclose(expression);
      ranges.put(expression, limit == null ? range : range.intersect(limit));
      boolean defined = isTotal(expression);
      for (Expression operand : expression.operands()) {
        defined &= isDefined(operand);
      }
      if (!defined) {
        partial.add(expression);
      }
    }
  }

  /**
   * Encloses the values on paper: each number stands for whatever reading may have rounded to it.
   */
  public static Ranges asStated(List<Expression> order, Map<Expression, Interval> known) {
    return new Ranges(order, known, StatedNumbers::encloseDerived);
  }

  /** Lists the subexpressions whose operands may, within the bounds, leave them without a value. */
  public static List<Expression> doubtfulIn(List<Expression> roots) {
    List<Expression> order = Expressions.postOrder(roots);
    Ranges all = new Ranges(order);
    order.removeIf(all::isTotal);
    return order;
  }

  /** Encloses the values that a subexpression takes where it is defined. */
  public Interval of(Expression expression) {
    return Objects.requireNonNull(ranges.get(expression));
  }

  /** Returns whether a subexpression is proved to have a value everywhere within the bounds. */
  public boolean isDefined(Expression expression) {
    return !partial.contains(expression);
  }

  List<Interval> ofOperands(Expression expression) {
    List<Interval> box = new ArrayList<>();
    for (Expression operand : expression.operands()) {
      box.add(of(operand));
    }
    return box;
  }

  /** Returns the built-in function that an expression applies to its first operand, if any. */
  static @Nullable UnaryFunction unary(Expression expression) {
    if (expression instanceof Power power && power.exponent() instanceof Constant exponent) {
      return new FixedPower(exponent.value());
    }
    return expression instanceof Call call && call.function() instanceof UnaryFunction function
        ? function
        : null;
  }

  private Interval enclose(Expression expression) {
    UnaryFunction function = unary(expression);
    if (function != null) {
      Interval argument = of(expression.operands().get(0));
      return isPole(function, argument) ? Interval.EMPTY : function.range(argument);
    } else if (expression instanceof Constant constant) {
      return numbers.apply(constant.value());
    } else if (expression instanceof Variable variable) {
      return StatedNumbers.enclose(variable.lower(), variable.upper(), numbers);
    } else if (expression instanceof Sum sum) {
      Interval total = numbers.apply(sum.constant());
      for (int i = 0; i < sum.operands().size(); i++) {
        total = total.plus(of(sum.operands().get(i)).times(numbers.apply(sum.coefficient(i))));
      }
      return total;
    } else if (expression instanceof Product product) {
      Interval left = of(product.left());
      return product.left().equals(product.right())
          ? left.squared()
          : left.times(of(product.right()));
    } else if (expression instanceof Quotient quotient) {
      return of(quotient.numerator()).dividedBy(of(quotient.denominator()));
    } else if (expression instanceof Power power) {
      Interval base = of(power.base());
      if (base.upper() < 0 || (base.upper() == 0 && of(power.exponent()).upper() < 0)) {
        return Interval.EMPTY;
      }
      return base.lower() > 0
          ? new Exp().range(new Log().range(base).times(of(power.exponent())))
          : base.lower() == 0 ? Interval.NON_NEGATIVE : Interval.ALL;
    }
    return ((Call) expression).function().range(ofOperands(expression));
  }

  private boolean isTotal(Expression expression) {
    UnaryFunction function = unary(expression);
    if (function != null) {
      Interval argument = of(expression.operands().get(0));
      return encloses(function.domain(), argument) && !hasPole(function, argument);
    } else if (expression instanceof Quotient quotient) {
      return !of(quotient.denominator()).contains(0);
    } else if (expression instanceof Power power) {
      return of(power.base()).lower() > 0;
    } else if (expression instanceof Call call) {
      for (int i = 0; i < call.operands().size(); i++) {
        if (!encloses(call.function().domain(i), of(call.operands().get(i)))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns whether an argument is just a pole, where the function has no value. */
  private static boolean isPole(UnaryFunction function, Interval argument) {
    double x = argument.lower();
    return x == argument.upper()
        && (x <= 0 || x == 1)
        && x == Math.rint(x)
        && !Double.isFinite(function.value(x))
        && hasPole(function, argument);
  }

  private static boolean hasPole(UnaryFunction function, Interval argument) {
    Interval near =
        function instanceof Tan || function instanceof Gamma ? argument : argument.intersect(POLES);
    return !near.isEmpty() && !function.range(near).isBounded();
  }

  private static boolean encloses(Interval outer, Interval inner) {
    return outer.lower() <= inner.lower() && inner.upper() <= outer.upper();
  }
}
