package org.cleave.io.internal.outline;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.Curvatures;

/**
 * Tells whether the rows keep a variable finite, without saying where. In a sum that is bounded
 * above, a term is bounded above if all the others are bounded below.
 *
 * <p>It serves a hint, not a proof, and errs towards silence: a convex term that is bounded above
 * counts as bounding its variables, and all count as bounded if the rounds do not settle.
 */
final class ImpliedBounds {
  private static final int MAX_ROUNDS = 20;

  private final Curvatures curvatures;
  private final Set<Expression> boundedBelow = new HashSet<>();
  private final Set<Expression> boundedAbove = new HashSet<>();
  private final boolean isSettled;

  ImpliedBounds(Problem problem, Curvatures curvatures) {
    this.curvatures = curvatures;
    List<Constraint> rows = problem.constraints();
    List<Terms> bodies = rows.stream().map(row -> Terms.of(row.body())).toList();
    int known = -1;
    for (int round = 0; round < MAX_ROUNDS && known < count(); round++) {
      known = count();
      for (int i = 0; i < rows.size(); i++) {
        if (Double.isFinite(rows.get(i).upper())) {
          concludeFrom(bodies.get(i), 1);
        }
        if (Double.isFinite(rows.get(i).lower())) {
          concludeFrom(bodies.get(i), -1);
        }
      }
    }
    isSettled = known == count();
  }

  boolean hasLower(Variable variable) {
    return !isSettled || isBoundedBelow(1, variable);
  }

  boolean hasUpper(Variable variable) {
    return !isSettled || isBoundedBelow(-1, variable);
  }

  /** Draws the conclusions from sign · body being bounded above. */
  private void concludeFrom(Terms body, double sign) {
    Map<Expression, Double> weights = body.weights();
    List<Map.Entry<Expression, Double>> open =
        weights.entrySet().stream()
            .filter(term -> !isBoundedBelow(sign * term.getValue(), term.getKey()))
            .limit(2)
            .toList();
    if (open.size() < 2) {
      for (Map.Entry<Expression, Double> term : open.isEmpty() ? weights.entrySet() : open) {
        boundAbove(sign * term.getValue(), term.getKey());
      }
    }
  }

  private void boundAbove(double weight, Expression term) {
    boolean isNew = (weight > 0 ? boundedAbove : boundedBelow).add(term);
    if (isNew && !(term instanceof Variable) && curvatures.curvature(weight, term).isConvex()) {
      boundedAbove.addAll(term.variables());
      boundedBelow.addAll(term.variables());
    }
  }

  private boolean isBoundedBelow(double weight, Expression term) {
    Interval range =
        term instanceof Variable variable
            ? Interval.of(variable.lower(), variable.upper())
            : curvatures.ranges().of(term);
    if (Double.isFinite(weight > 0 ? range.lower() : range.upper())
        || (weight > 0 ? boundedBelow : boundedAbove).contains(term)) {
      return true;
    }
    return !(term instanceof Variable)
        && term.variables().stream().allMatch(x -> isBoundedBelow(1, x) && isBoundedBelow(-1, x));
  }

  private int count() {
    return boundedBelow.size() + boundedAbove.size();
  }
}
