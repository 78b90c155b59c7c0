package org.cleave.engine.internal.logic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Product;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.curvature.Ranges;
import org.cleave.model.internal.logic.BinaryTest;
import org.cleave.model.internal.logic.Conditional;
import org.cleave.model.internal.logic.Logic;
import org.cleave.model.internal.logic.LogicFunction;
import org.cleave.model.internal.logic.Staircase;

/**
 * Gives each expression an image without logic, which equals it where a guard is on and is exactly
 * zero where the guard is off. A conditional is then the sum of the images of its branches.
 *
 * <p>As in Balas's hull of a disjunction, each variable is split in two copies, one for each value
 * of the guard's binary, and the idle copy is zero. So a branch keeps its curvature, and one that
 * is not taken is a constant, whatever value it would have had, or lacked.
 */
final class Quantities {
  private record Key(Expression expression, Guard guard) {}

  private final Ranges ranges;
  private final Conditions conditions;
  private final Rewrite rewrite;
  private final Budget budget;
  private final Map<Key, Expression> images = new HashMap<>();
  private final Map<Expression, Variable> standIns = new HashMap<>();

  /** The expressions that are the same under every guard, and so are rewritten once for all. */
  private final Set<Expression> common = new HashSet<>();

  /** The affine functions of those and of variables. */
  private final Set<Expression> affine = new HashSet<>();

  Quantities(
      List<Expression> order,
      Ranges ranges,
      Conditions conditions,
      Rewrite rewrite,
      Budget budget) {
    this.ranges = ranges;
    this.conditions = conditions;
    this.rewrite = rewrite;
    this.budget = budget;
    Set<Expression> branches = new HashSet<>();
    for (Expression user : order) {
      for (Expression operand : user.operands()) {
        // An else-if is part of its chain. Other logic, copied for each guard, could double at each
        // level.
        boolean chained = Logic.functionOf(user) instanceof Conditional && branches.add(operand);
        if (Logic.functionOf(operand) != null && ranges.isDefined(operand) && !chained) {
          common.add(operand);
        }
      }
    }
    for (Expression expression : order) {
      if (expression.operands().isEmpty()
          || common.contains(expression)
          || (expression instanceof Sum && affine.containsAll(expression.operands()))) {
        affine.add(expression);
      }
    }
  }

  /** Keeps an expression in a range where a guard is on. */
  void confine(Expression body, Interval range, Guard guard) {
    if (guard.isAlways()) {
      rewrite.add(imageOf(body, guard).between(range.lower(), range.upper()));
    } else if (affine.contains(body)) {
      rewrite.confine(standInFor(body), range, guard);
    } else if (range.lower() == range.upper()) {
      rewrite.add(imageOf(body, guard).equalTo(guard.on().times(range.upper())));
    } else if (Double.isFinite(range.lower())) {
      rewrite.add(imageOf(body, guard).atLeast(guard.on().times(range.lower())));
    } else {
      rewrite.add(imageOf(body, guard).atMost(guard.on().times(range.upper())));
    }
  }

  /** Recurses only into logic, so that no depth of other operators overflows the stack. */
  Expression imageOf(Expression root, Guard guard) {
    Deque<Expression> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      budget.check();
      Expression top = open.element();
      int size = open.size();
      if (Logic.functionOf(top) == null && !images.containsKey(new Key(top, guard))) {
        for (int k = top.operands().size() - 1; k >= 0; k--) {
          if (!images.containsKey(new Key(top.operands().get(k), guard))) {
            open.push(top.operands().get(k));
          }
        }
      }
      if (open.size() == size && !images.containsKey(new Key(open.pop(), guard))) {
        images.put(new Key(top, guard), newImage(top, guard));
      }
    }
    return Objects.requireNonNull(images.get(new Key(root, guard)));
  }

  private Expression newImage(Expression expression, Guard guard) {
    BinaryTest test = guard.test();
    LogicFunction function = Logic.functionOf(expression);
    if (expression instanceof Constant constant) {
      return guard.isAlways() ? constant : guard.on().times(constant.value());
    } else if (expression instanceof Variable variable) {
      return test == null ? variable : copyOf(variable, test);
    } else if (test != null && common.contains(expression)) {
      return imageOf(standInFor(expression), guard);
    } else if (function instanceof Staircase staircase) {
      return step(expression, staircase, guard);
    } else if (function != null) {
      return function instanceof Conditional
          ? conditional(expression.operands(), guard)
          : conditional(List.of(expression, Constant.of(1), Constant.of(0)), guard);
    }
    List<Expression> operands = new ArrayList<>(expression.operands());
    operands.replaceAll(operand -> images.getOrDefault(new Key(operand, guard), operand));
    try {
      if (guard.isAlways() || expression instanceof Product) {
        return operands.equals(expression.operands())
            ? expression
            : Expressions.withOperands(expression, operands);
      } else if (expression instanceof Sum sum) {
        Sum.Builder image = Sum.builder().add(sum.constant(), guard.on());
        for (int k = 0; k < operands.size(); k++) {
          image.add(sum.coefficient(k), operands.get(k));
        }
        return image.build();
      }
      return RestingPoint.imageOf(expression, operands, guard, ranges);
    } catch (IllegalArgumentException nowhereDefined) {
      rewrite.forbid(guard);
      return Constant.of(0);
    }
  }

  private Expression conditional(List<Expression> parts, Guard guard) {
    Boolean known = conditions.knownTruth(parts.get(0));
    if (known != null) {
      return imageOf(parts.get(known ? 1 : 2), guard);
    }
    List<Guard> sides = conditions.split(parts.get(0), guard);
    return imageOf(parts.get(1), sides.get(0)).plus(imageOf(parts.get(2), sides.get(1)));
  }

  private Expression step(Expression call, Staircase staircase, Guard guard) {
    Interval range = ranges.of(call);
    if (range.isEmpty()) {
      rewrite.forbid(guard);
      return Constant.of(0);
    } else if (range.width() == 0 && ranges.isDefined(call)) {
      return guard.on().times(range.lower());
    }
    Expression argument = imageOf(call.operands().get(0), guard);
    rewrite.projection.watch(call);
    Variable whole =
        rewrite.variable(
            rewrite.owner + "." + staircase.name(),
            guard.isAlways() ? range : range.hull(Interval.of(0)),
            true,
            values -> values.isOn(guard) ? values.of(call) : 0);
    Interval remainders = staircase.remainders();
    rewrite.add(argument.minus(whole).between(remainders.lower(), remainders.upper()));
    return whole;
  }

  /** Returns a variable that always equals an expression, which always has a value. */
  private Variable standInFor(Expression expression) {
    Variable standIn = standIns.get(expression);
    if (standIn == null) {
      Expression image = imageOf(expression, Guard.ALWAYS);
      if (image instanceof Variable variable) {
        return variable;
      }
      rewrite.projection.watch(expression);
      standIn =
          rewrite.variable(
              rewrite.owner + ".value",
              ranges.of(expression),
              false,
              values -> values.of(expression));
      rewrite.add(image.equalTo(standIn));
      standIns.put(expression, standIn);
    }
    return standIn;
  }

  private Expression copyOf(Variable variable, BinaryTest test) {
    if (variable.lower() == variable.upper()) {
      return test.truth().times(variable.lower());
    }
    Variable copy = half(variable, test);
    Variable other = half(variable, test.negated());
    images.put(new Key(variable, new Guard(test.negated())), other);
    rewrite.add(copy.plus(other).equalTo(variable));
    return copy;
  }

  private Variable half(Variable variable, BinaryTest test) {
    Guard guard = new Guard(test);
    Interval range = rewrite.implications.rangeOf(variable, test);
    Variable copy =
        rewrite.variable(
            variable.name(),
            range.hull(Interval.of(0)),
            false,
            values -> values.isOn(guard) ? values.of(variable) : 0);
    rewrite.confine(copy, Interval.of(0), new Guard(test.negated()));
    if (!range.contains(0)) {
      rewrite.confine(copy, range, guard);
    }
    return copy;
  }
}
