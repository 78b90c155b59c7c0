package org.cleave.io.internal.common;

import java.util.List;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Variable;
import org.cleave.model.internal.logic.BinaryTest;
import org.cleave.model.internal.logic.Comparison;
import org.cleave.model.internal.logic.Junction;
import org.cleave.model.internal.logic.Logic;
import org.jspecify.annotations.Nullable;

/** Recognizes the conditions that LP and MPS files have words for. */
final class LogicalForms {
  /** A row that holds wherever a binary variable passes a test. */
  record Indicator(BinaryTest test, Constraint row) {}

  /** A variable that is 0, or else in a positive range. */
  record Semicontinuous(Variable variable, Interval range) {}

  private LogicalForms() {}

  static @Nullable Indicator indicator(Expression condition) {
    List<Expression> pair = alternatives(condition);
    for (int k = 0; k < pair.size(); k++) {
      BinaryTest escape = BinaryTest.of(pair.get(k));
      Constraint row = row(pair.get(1 - k));
      if (escape != null && row != null) {
        return new Indicator(escape.negated(), row);
      }
    }
    return null;
  }

  static @Nullable Semicontinuous semicontinuous(Expression condition) {
    List<Expression> pair = alternatives(condition);
    for (int k = 0; k < pair.size(); k++) {
      Constraint off = row(pair.get(k));
      Constraint on = row(pair.get(1 - k));
      if (off != null && on != null && off.body() instanceof Variable x && x.equals(on.body())) {
        Interval bounds = Interval.of(x.lower(), x.upper());
        Interval range = Interval.of(on.lower(), on.upper()).intersect(bounds);
        boolean offIsZero =
            Interval.of(off.lower(), off.upper()).intersect(bounds).equals(Interval.of(0));
        if (offIsZero && !range.isEmpty() && range.lower() > 0) {
          return new Semicontinuous(x, range);
        }
      }
    }
    return null;
  }

  /** Returns the two sides of an "or" of two, and otherwise none. */
  private static List<Expression> alternatives(Expression condition) {
    boolean isOr = Logic.functionOf(condition) instanceof Junction junction && junction.isOr();
    return isOr && condition.operands().size() == 2 ? condition.operands() : List.of();
  }

  /** Returns the one algebraic constraint that a condition amounts to, if it does. */
  static @Nullable Constraint row(Expression condition) {
    BinaryTest test = BinaryTest.of(condition);
    if (test != null) {
      return test.variable().equalTo(test.one() ? 1 : 0);
    } else if (Logic.functionOf(condition) instanceof Comparison) {
      return Logic.require(condition);
    } else if (Logic.functionOf(condition) instanceof Junction junction
        && !junction.isOr()
        && condition.operands().size() == 2) {
      Constraint first = row(condition.operands().get(0));
      Constraint second = row(condition.operands().get(1));
      if (first != null && second != null && first.body().equals(second.body())) {
        return first
            .body()
            .between(
                Math.max(first.lower(), second.lower()), Math.min(first.upper(), second.upper()));
      }
    }
    return null;
  }
}
