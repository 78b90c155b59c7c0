package org.cleave.engine.internal.presolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.PreciseSum;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.algebra.Tape;
import org.cleave.model.internal.algebra.Terms;
import org.cleave.model.internal.algebra.Transposition;

/**
 * Finds the fixed variables whose values must not be folded into constants. With z = 10000.3, the
 * row x ≤ z − 10000 would become x ≤ 0.2999999999993, and no longer show how far it may be off.
 * Such a variable stays, and the bounds then allow for the rounding of its whole term.
 */
final class Folding {
  /** What folding leaves as a sum's constant, and the size of all that went into it. */
  private record ConstantPart(double value, double size, boolean isExact) {}

  private final Map<Expression, Double> values;
  private final Map<Expression, ConstantPart> constantParts = new HashMap<>();
  private final List<Expression> lossyTerms = new ArrayList<>();

  private Folding(Map<Expression, Double> values) {
    this.values = values;
  }

  /** Returns those of some fixed variables whose terms would cancel inexactly. */
  static Set<Variable> lossy(Draft draft, Set<Variable> fixed) {
    List<Expression> roots = new ArrayList<>(List.of(draft.objective));
    draft.rows.forEach(row -> roots.add(row.body()));
    List<Expression> order = Expressions.postOrder(roots);
    Folding folding = new Folding(constantValues(draft, fixed, order));
    for (Expression expression : order) {
      if (expression instanceof Sum sum) {
        folding.account(sum);
      } else {
        expression.operands().forEach(operand -> folding.noteIfLossy(operand, 0));
      }
    }
    for (Constraint row : draft.rows) {
      folding.noteIfLossy(row.body(), Math.min(Math.abs(row.lower()), Math.abs(row.upper())));
    }
    return new HashSet<>(Expressions.variables(folding.lossyTerms));
  }

  /** The other variables are NaN, and so is all that uses them. */
  private static Map<Expression, Double> constantValues(
      Draft draft, Set<Variable> fixed, List<Expression> order) {
    double[] point = new double[draft.variables.size()];
    for (int j = 0; j < point.length; j++) {
      Variable variable = draft.variables.get(j);
      point[j] = fixed.contains(variable) ? variable.lower() : Double.NaN;
    }
    Tape.Evaluator evaluator = Tape.of(draft.variables, order).evaluator().at(point);
    Map<Expression, Double> values = new HashMap<>();
    for (int e = 0; e < order.size(); e++) {
      if (!Double.isNaN(evaluator.value(e))) {
        values.put(order.get(e), evaluator.value(e));
      }
    }
    return values;
  }

  /** Sums are folded one by one, the inner first, so each of them must be exact. */
  private void account(Sum sum) {
    PreciseSum value = new PreciseSum().add(sum.constant(), 1);
    double size = Math.abs(sum.constant());
    boolean exact = Rounding.isExactWhole(sum.constant());
    for (int i = 0; i < sum.operands().size(); i++) {
      ConstantPart inner = constantPartOf(sum.operands().get(i));
      if (inner.size() > 0) {
        value.add(sum.coefficient(i), inner.value());
        size += Math.abs(sum.coefficient(i)) * inner.size();
        exact &=
            inner.isExact()
                && Rounding.isExactWhole(sum.coefficient(i) * inner.value())
                && Rounding.isExactWhole(value.value());
      }
    }
    constantParts.put(sum, new ConstantPart(value.value(), size, exact));
  }

  private ConstantPart constantPartOf(Expression expression) {
    ConstantPart ofSum = constantParts.get(expression);
    double value = values.getOrDefault(expression, 0.0);
    return ofSum != null ? ofSum : new ConstantPart(value, Math.abs(value), true);
  }

  /** The side and the folded constant both stay in the row, and count in its allowance. */
  private void noteIfLossy(Expression sum, double side) {
    ConstantPart part = constantPartOf(sum);
    if (!part.isExact()
        && !Transposition.keepsMost(Math.abs(side) + Math.abs(part.value()), part.size())) {
      for (Expression term : Terms.of(sum).weights().keySet()) {
        if (values.getOrDefault(term, 0.0) != 0) {
          lossyTerms.add(term);
        }
      }
    }
  }
}
