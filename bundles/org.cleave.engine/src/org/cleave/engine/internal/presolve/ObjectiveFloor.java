package org.cleave.engine.internal.presolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.Product;
import org.cleave.model.Sum;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.curvature.Ranges;

/**
 * Bounds the objective by interval arithmetic, with a factor that a row limits kept to that row's
 * sides. Mostly that is weak. But it is exact for complementarity, where nonnegative products all
 * vanish, and a method that splits them into squares would have to tile each optimal face.
 */
final class ObjectiveFloor {
  private ObjectiveFloor() {}

  /** Returns a lower bound on the feasible set, or −∞. It claims no infeasibility. */
  static double of(Problem problem, Budget budget) {
    List<Expression> order = Expressions.postOrder(List.of(problem.objective()));
    Ranges ranges = new Ranges(order, rangesOfFactors(order, problem.constraints(), budget));
    Interval range = ranges.of(problem.objective());
    return range.isEmpty() ? Double.NEGATIVE_INFINITY : range.lower();
  }

  private static Map<Expression, Interval> rangesOfFactors(
      List<Expression> order, List<Constraint> rows, Budget budget) {
    Map<Expression, Terms> factors = new HashMap<>();
    for (Expression expression : order) {
      for (Expression operand : expression.operands()) {
        if (expression instanceof Product
            && operand instanceof Sum
            && !factors.containsKey(operand)) {
          budget.check();
          factors.put(operand, Terms.of(operand));
        }
      }
    }
    Map<Map<Expression, Double>, Interval> limits =
        limits(factors.isEmpty() ? List.of() : rows, budget);
    Map<Expression, Interval> ranges = new HashMap<>();
    for (Map.Entry<Expression, Terms> factor : factors.entrySet()) {
      Interval limit = limits.get(factor.getValue().weights());
      if (limit != null && Double.isFinite(factor.getValue().constant())) {
        ranges.put(factor.getKey(), limit.plus(factor.getValue().constant()));
      }
    }
    return ranges;
  }

  /** Returns the range of each row's terms without their constant, under either sign. */
  private static Map<Map<Expression, Double>, Interval> limits(
      List<Constraint> rows, Budget budget) {
    Map<Map<Expression, Double>, Interval> limits = new HashMap<>();
    for (Constraint row : rows) {
      for (int sign = -1; sign <= 1; sign += 2) {
        budget.check();
        Terms terms = Terms.of(row.body().times(sign));
        if (Double.isFinite(terms.constant())) {
          Interval limit =
              Interval.of(row.lower(), row.upper()).times(sign).plus(-terms.constant());
          limits.put(terms.weights(), limit.intersect(limits.getOrDefault(terms.weights(), limit)));
        }
      }
    }
    return limits;
  }
}
