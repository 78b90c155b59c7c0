package org.cleave.engine.internal.logic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.curvature.Ranges;
import org.cleave.model.internal.logic.BinaryTest;
import org.cleave.model.internal.logic.Comparison;
import org.cleave.model.internal.logic.Junction;
import org.cleave.model.internal.logic.Logic;
import org.cleave.model.internal.logic.LogicFunction;
import org.cleave.model.internal.logic.Negation;
import org.cleave.model.internal.logic.OrderedSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes a condition hold, or fail, wherever a guard is on. Either way it has a value there, and
 * elsewhere nothing is asked of it. A disjunction gets a guard for each alternative, so only what
 * the model needs to fail is held to a strict inequality's margin.
 */
final class Conditions {
  private record Split(Expression condition, Guard guard) {}

  final Quantities quantities;

  private final Rewrite rewrite;
  private final Ranges ranges;
  private final Budget budget;
  private final @Nullable AllDifferent allDifferent;
  private final Map<Split, List<Guard>> splits = new HashMap<>();

  Conditions(List<Expression> order, Rewrite rewrite, boolean knowsAllDifferent, Budget budget) {
    allDifferent = knowsAllDifferent ? new AllDifferent(rewrite) : null;
    this.rewrite = rewrite;
    this.budget = budget;
    ranges = Ranges.asStated(order, Map.of());
    quantities = new Quantities(order, ranges, this, rewrite, budget);
  }

  void require(Expression condition, boolean truth, Guard guard) {
    budget.check();
    Boolean known = knownTruth(condition);
    BinaryTest test = BinaryTest.of(condition);
    LogicFunction function = Logic.functionOf(condition);
    if (known != null) {
      if (known != truth) {
        rewrite.forbid(guard);
      }
    } else if (test != null) {
      rewrite.add((truth ? test : test.negated()).truth().atLeast(guard.on()));
    } else if (function instanceof Negation) {
      require(condition.operands().get(0), !truth, guard);
    } else if (function instanceof Junction junction && junction.isOr() == truth) {
      requireAny(condition.operands(), truth, guard);
    } else if (function instanceof Junction) {
      if (!(truth
          && guard.isAlways()
          && allDifferent != null
          && allDifferent.require(condition.operands()))) {
        condition.operands().forEach(operand -> require(operand, truth, guard));
      }
    } else if (function instanceof Comparison comparison) {
      compare(condition.operands().get(0), comparison, Comparison.sideOf(condition), truth, guard);
    } else if (function instanceof OrderedSet set
        && truth
        && guard.isAlways()
        && OrderedSet.hasDistinctVariables(condition)) {
      orderedSet(condition.operands().stream().map(Variable.class::cast).toList(), set.type());
    } else {
      require(OrderedSet.inPlainLogic(condition), truth, guard);
    }
  }

  /** Divides a guard in two: for where a condition holds, and for where it fails. */
  List<Guard> split(Expression condition, Guard guard) {
    BinaryTest test = BinaryTest.of(condition);
    if (test != null && guard.isAlways()) {
      return List.of(new Guard(test), new Guard(test.negated()));
    }
    List<Guard> sides = splits.get(new Split(condition, guard));
    if (sides == null) {
      sides = rewrite.choice(guard, List.of(has(condition, true), has(condition, false)));
      splits.put(new Split(condition, guard), sides);
      require(condition, true, sides.get(0));
      require(condition, false, sides.get(1));
    }
    return sides;
  }

  /** Returns the truth of a comparison or its negation, if the bounds decide it. */
  @Nullable Boolean knownTruth(Expression condition) {
    LogicFunction function = Logic.functionOf(condition);
    if (condition instanceof Constant constant) {
      return constant.value() != 0;
    } else if (function instanceof Negation) {
      Boolean denied = knownTruth(condition.operands().get(0));
      return denied == null ? null : !denied;
    } else if (function instanceof Comparison comparison
        && ranges.isDefined(condition.operands().get(0))) {
      Interval range = ranges.of(condition.operands().get(0));
      Interval holding = range.intersect(comparison.tolerated(Comparison.sideOf(condition)));
      if (holding.isEmpty() || holding.equals(range)) {
        return !holding.isEmpty();
      }
    }
    return null;
  }

  private Predicate<Projection.Values> has(Expression condition, boolean truth) {
    rewrite.projection.watch(condition);
    return values -> values.of(condition) == (truth ? 1 : 0);
  }

  /** An alternative that tests a binary variable is its own guard. */
  private void requireAny(List<Expression> alternatives, boolean truth, Guard guard) {
    List<BinaryTest> tests = new ArrayList<>();
    List<Expression> others = new ArrayList<>();
    for (Expression alternative : alternatives) {
      Boolean known = knownTruth(alternative);
      BinaryTest test = BinaryTest.of(alternative);
      if (known != null && known == truth) {
        return;
      } else if (known == null && test != null) {
        tests.add(truth ? test : test.negated());
      } else if (known == null) {
        others.add(alternative);
      }
    }
    if (others.size() == 1 && tests.size() <= (guard.isAlways() ? 1 : 0)) {
      require(others.get(0), truth, tests.isEmpty() ? guard : new Guard(tests.get(0).negated()));
    } else if (others.isEmpty()) {
      requireAnyTest(tests, guard);
    } else {
      List<Predicate<Projection.Values>> cases = new ArrayList<>();
      others.forEach(other -> cases.add(has(other, truth)));
      if (!tests.isEmpty()) {
        cases.add(0, values -> tests.stream().anyMatch(test -> values.isOn(new Guard(test))));
      }
      List<Guard> guards = new ArrayList<>(rewrite.choice(guard, cases));
      if (!tests.isEmpty()) {
        requireAnyTest(tests, guards.remove(0));
      }
      for (int k = 0; k < others.size(); k++) {
        require(others.get(k), truth, guards.get(k));
      }
    }
  }

  private void requireAnyTest(List<BinaryTest> tests, Guard guard) {
    Sum.Builder passed = Sum.builder();
    tests.forEach(test -> passed.add(test.truth()));
    if (tests.isEmpty()) {
      rewrite.forbid(guard);
    } else {
      rewrite.add(passed.build().atLeast(guard.on()));
    }
  }

  private void compare(
      Expression body, Comparison comparison, double side, boolean truth, Guard guard) {
    Interval above = Interval.of(comparison.resolution().above(side), Double.POSITIVE_INFINITY);
    Interval below = Interval.of(Double.NEGATIVE_INFINITY, comparison.resolution().below(side));
    boolean mayBeAbove =
        comparison.relation() != Comparison.Relation.AT_LEAST && canReach(body, above);
    boolean mayBeBelow =
        comparison.relation() != Comparison.Relation.AT_MOST && canReach(body, below);
    if (truth) {
      quantities.confine(body, comparison.allowed(side), guard);
    } else if (mayBeAbove != mayBeBelow) {
      quantities.confine(body, mayBeAbove ? above : below, guard);
    } else if (!mayBeAbove) {
      rewrite.forbid(guard);
    } else {
      rewrite.projection.watch(body);
      List<Guard> sides =
          rewrite.choice(guard, List.of(values -> values.of(body) < side, values -> true));
      quantities.confine(body, below, sides.get(0));
      quantities.confine(body, above, sides.get(1));
    }
  }

  private boolean canReach(Expression body, Interval range) {
    return !ranges.of(body).intersect(range).isEmpty();
  }

  /**
   * Binary k says that the members up to k are zero, and else those from k + type on are. So a
   * branch on it divides the set as Beale and Tomlin's does.
   */
  private void orderedSet(List<Variable> members, int type) {
    List<Variable> passed = new ArrayList<>();
    for (int k = 0; k + type < members.size(); k++) {
      Variable member = members.get(k);
      Guard earlier = k == 0 ? Guard.ALWAYS : Guard.of(passed.get(k - 1), true);
      passed.add(rewrite.binary(values -> values.isOn(earlier) && values.of(member) == 0));
      if (k > 0) {
        rewrite.add(passed.get(k).atMost(earlier.on()));
      }
    }
    rewrite.implications.exclusive(passed);
    for (int k = 0; k < passed.size(); k++) {
      rewrite.confine(members.get(k), Interval.of(0), Guard.of(passed.get(k), true));
      rewrite.confine(members.get(k + type), Interval.of(0), Guard.of(passed.get(k), false));
    }
  }
}
