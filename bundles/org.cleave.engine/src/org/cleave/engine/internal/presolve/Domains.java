package org.cleave.engine.internal.presolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Power;
import org.cleave.model.Quotient;
import org.cleave.model.internal.algebra.Expressions;

/**
 * Keeps the domains that a rewrite would drop. With z fixed at 0, z · √(5 − y) vanishes, but y must
 * still stay under 5. A row without sides says just that: its body is defined.
 */
final class Domains {
  private Domains() {}

  /** Lists the subexpressions that are not defined for all values of their operands. */
  static List<Expression> partialIn(List<Expression> roots) {
    List<Expression> partial = Expressions.postOrder(roots);
    partial.removeIf(expression -> !isPartial(expression));
    return partial;
  }

  /** Returns a row for each of some partial expressions that the roots no longer contain. */
  static List<Constraint> rowsFor(List<Expression> partial, List<Expression> roots) {
    if (partial.isEmpty()) {
      return List.of();
    }
    Set<Expression> kept = new HashSet<>(Expressions.postOrder(roots));
    List<Constraint> rows = new ArrayList<>();
    for (Expression expression : partial) {
      if (!(expression instanceof Constant) && kept.add(expression)) {
        rows.add(expression.atMost(Double.POSITIVE_INFINITY).named("the domain of " + expression));
      }
    }
    return rows;
  }

  private static boolean isPartial(Expression expression) {
    if (expression instanceof Power power) {
      return !(power.exponent() instanceof Constant fixed
          && fixed.value() >= 0
          && fixed.value() == Math.rint(fixed.value()));
    } else if (expression instanceof Call call) {
      for (int i = 0; i < call.operands().size(); i++) {
        if (!call.function().domain(i).equals(Interval.ALL)) {
          return true;
        }
      }
    }
    return expression instanceof Quotient;
  }
}
