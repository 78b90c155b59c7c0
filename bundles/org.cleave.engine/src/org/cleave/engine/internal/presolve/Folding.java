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
  private Folding() {}

  /** Returns those of some fixed variables whose terms would cancel inexactly. */
  static Set<Variable> lossy(Draft draft, Set<Variable> fixed) {
    List<Expression> roots = new ArrayList<>(List.of(draft.objective));
    draft.rows.forEach(row -> roots.add(row.body()));
    List<Expression> order = Expressions.postOrder(roots);
    Map<Expression, Double> values = constantValues(draft, fixed, order);
    List<Expression> lossy = new ArrayList<>();
    for (Constraint row : draft.rows) {
      noteIfLossy(row.body(), values, lossy, row.lower(), row.upper());
    }
    for (Expression expression : order) {
      for (Expression operand :
          expression instanceof Sum ? List.<Expression>of() : expression.operands()) {
        noteIfLossy(operand, values, lossy, 0);
      }
    }
    return new HashSet<>(Expressions.variables(lossy));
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

  private static void noteIfLossy(
      Expression sum, Map<Expression, Double> values, List<Expression> lossy, double... sides) {
    if (!(sum instanceof Sum)) {
      return;
    }
    Terms terms = Terms.of(sum);
    List<Expression> folded = new ArrayList<>();
    PreciseSum constant = new PreciseSum().add(terms.constant(), 1);
    boolean exact = Rounding.isExactWhole(terms.constant());
    for (Map.Entry<Expression, Double> term : terms.weights().entrySet()) {
      double value = values.getOrDefault(term.getKey(), 0.0);
      if (value != 0) {
        folded.add(term.getKey());
        constant.add(term.getValue(), value);
        exact &=
            Rounding.isExactWhole(term.getValue() * value)
                && Rounding.isExactWhole(constant.value());
      }
    }
    for (double side : sides) {
      // The side and the folded constant both stay in the row, and count in its allowance.
      if (!exact
          && !Transposition.keepsMost(
              Math.abs(side) + Math.abs(constant.value()), constant.size())) {
        lossy.addAll(folded);
      }
    }
  }
}
