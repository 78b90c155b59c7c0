package org.cleave.engine.internal.reduction;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Terms;

/**
 * An expression with its nested sums opened, into a constant and weighted terms. Unlike {@link
 * Terms} it takes nothing for noise: where weights of opposite signs do not add up exactly, the
 * whole expression stays one term.
 */
record OpenedSum(double constant, Map<Expression, Double> weights) {
  private record Pending(Expression expression, double weight) {}

  static OpenedSum of(Expression expression) {
    Map<Expression, Double> weights = new LinkedHashMap<>(2 * expression.operands().size());
    Set<Sum> opened = new HashSet<>();
    Deque<Pending> pending = new ArrayDeque<>(List.of(new Pending(expression, 1)));
    double constant = 0;
    boolean exact = true;
    while (exact && !pending.isEmpty()) {
      Pending next = pending.pop();
      if (next.expression instanceof Constant number) {
        constant = plus(constant, next.weight * number.value());
      } else if (next.expression instanceof Sum sum) {
        // Sums that share sums could take exponentially long to open.
        exact = opened.add(sum);
        constant = plus(constant, next.weight * sum.constant());
        for (int i = sum.operands().size() - 1; i >= 0; i--) {
          pending.push(new Pending(sum.operands().get(i), next.weight * sum.coefficient(i)));
        }
      } else {
        double weight = weights.merge(next.expression, next.weight, OpenedSum::plus);
        // A term that has cancelled still limits the domain.
        exact =
            Double.isFinite(weight)
                && next.weight != 0
                && (weight != 0 || next.expression instanceof Variable);
      }
    }
    return exact && Double.isFinite(constant)
        ? new OpenedSum(constant, weights)
        : new OpenedSum(0, Map.of(expression, 1.0));
  }

  private static double plus(double a, double b) {
    return a == 0 || (a > 0) == (b > 0) ? a + b : StatedArithmetic.plusProduct(a, 1, b);
  }

  /** Returns whether every term is a variable. */
  boolean isAffine() {
    return new Terms(constant, weights).isAffine();
  }
}
