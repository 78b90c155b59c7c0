package org.cleave.io.internal.mod.formula;

import java.util.ArrayList;
import java.util.List;
import org.cleave.io.internal.common.Fault;
import org.cleave.io.internal.common.Limits;
import org.cleave.io.internal.common.Source;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.internal.logic.Logic;

/**
 * A parsed expression. Its value is a Double, String, Boolean, {@link Tuple}, {@link Members}, or
 * an {@link Expression} that is no constant. A condition on variables is an Expression too.
 */
public abstract class Formula {
  private final Place place;
  private final int height;

  Formula(Place place, List<? extends Formula> operands) {
    this.place = place;
    int tallest = 0;
    for (Formula operand : operands) {
      tallest = Math.max(tallest, operand.height);
    }
    height = tallest + 1;
    if (height > Limits.NESTING) {
      throw place.fault(Limits.exceeded("levels of nesting", Limits.NESTING));
    }
  }

  static List<Formula> joined(List<Formula> first, List<Formula> second) {
    List<Formula> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** May throw IllegalArgumentException with a reason, which is then given this formula's place. */
  abstract Object compute(Scope scope);

  public final Place place() {
    return place;
  }

  /** Returns how deep its evaluation recurses, apart from the definitions that it uses. */
  public final int height() {
    return height;
  }

  /** Returns the number of items in each member if this is a set, and 0 if it is not. */
  public int dimension() {
    return 0;
  }

  /** Returns whether it is written as a condition, though a number may serve as one too. */
  public boolean isCondition() {
    return false;
  }

  public final Object value(Scope scope) {
    Object value;
    try {
      value = compute(scope);
    } catch (IllegalArgumentException e) {
      throw place.fault(String.valueOf(e.getMessage()));
    }
    if (value instanceof Double number) {
      if (number.isNaN()) {
        throw place.fault(Source.quote(place.text()) + " has no value");
      }
      return number == 0 ? (Object) 0.0 : value;
    }
    if (value instanceof Constant constant) {
      return constant.value();
    }
    if (value instanceof Expression expression) {
      scope.evaluation().sight(place, expression);
    }
    return value;
  }

  /** Returns a Double or an Expression. */
  public final Object quantity(Scope scope) {
    Object value = value(scope);
    if (value instanceof Double || value instanceof Expression) {
      return value;
    }
    if (value instanceof Boolean truth) {
      return truth ? 1.0 : 0.0;
    }
    throw mismatch("a number", value);
  }

  /** Adds this quantity, or subtracts it. */
  void addTo(Fold.Total total, double sign, Scope scope) {
    total.include(sign, quantity(scope));
  }

  public final Expression expression(Scope scope) {
    return toExpression(quantity(scope));
  }

  /** Converts a quantity that this formula has yielded. */
  public final Expression toExpression(Object quantity) {
    if (quantity instanceof Double number && number.isInfinite()) {
      throw place.fault(Source.quote(place.text()) + " is infinite, which only a bound may be");
    }
    return quantity instanceof Double number ? Constant.of(number) : (Expression) quantity;
  }

  public final double number(Scope scope) {
    Object value = quantity(scope);
    if (value instanceof Double number) {
      return number;
    }
    throw mismatch("a fixed number", value);
  }

  /** Returns a Double or a String. */
  public final Object item(Scope scope) {
    return requireItem(comparable(scope));
  }

  /** Returns a Double, a String or an Expression. */
  final Object comparable(Scope scope) {
    Object value = value(scope);
    if (value instanceof Boolean truth) {
      return truth ? 1.0 : 0.0;
    }
    return value instanceof Expression ? value : requireItem(value);
  }

  private Object requireItem(Object value) {
    if (value instanceof Double || value instanceof String) {
      return value;
    }
    throw mismatch("a fixed number or a string", value);
  }

  final Tuple member(Scope scope) {
    return toMember(value(scope));
  }

  final Tuple toMember(Object value) {
    return value instanceof Tuple tuple ? tuple : new Tuple(requireItem(value));
  }

  public final boolean truth(Scope scope) {
    Object test = test(scope);
    if (test instanceof Boolean truth) {
      return truth;
    }
    throw mismatch("a condition on parameters", test);
  }

  /** Returns a Boolean, or else a condition on variables. */
  final Object test(Scope scope) {
    Object value = value(scope);
    if (value instanceof Boolean) {
      return value;
    } else if (value instanceof Double number) {
      return number != 0;
    } else if (value instanceof Expression expression) {
      return Logic.truthOf(expression);
    }
    throw mismatch("a condition", value);
  }

  /** Returns a condition on variables, or else the constant 1 or 0. */
  public final Expression condition(Scope scope) {
    Object test = test(scope);
    return test instanceof Boolean truth ? Logic.constant(truth) : (Expression) test;
  }

  public final Members members(Scope scope) {
    Object value = value(scope);
    if (value instanceof Members members) {
      return members;
    }
    throw mismatch("a set", value);
  }

  /** Returns the values of some formulas as a tuple. */
  public static Tuple items(List<Formula> formulas, Scope scope) {
    Object[] items = new Object[formulas.size()];
    for (int k = 0; k < items.length; k++) {
      items[k] = formulas.get(k).item(scope);
    }
    return new Tuple(items);
  }

  private Fault mismatch(String wanted, Object value) {
    String found;
    if (value instanceof Expression) {
      found = "depends on variables";
    } else if (value instanceof Members) {
      found = "is a set";
    } else if (value instanceof Tuple tuple) {
      found = "is the tuple " + tuple + "; if that has a decimal comma, write a point";
    } else {
      found = value instanceof Boolean ? "is a condition" : "is " + Tuple.spell(value);
    }
    return place.fault("expected " + wanted + ", but " + Source.quote(place.text()) + " " + found);
  }
}
