package org.cleave.engine.internal.feasibility;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Interval;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.model.internal.curvature.Ranges;
import org.cleave.reform.internal.range.Box;

/**
 * Proves by interval arithmetic that a problem has no point within some ranges: a part has no value
 * there, or a row cannot reach its sides. It reads the numbers as they were stated, and whole
 * numbers stay exact. So it decides what a relaxation's room for rounding leaves open, such as n² =
 * 400000000000001 at one n, or n · log n at 0. It costs a pass over the model.
 */
public final class Refutation {
  private final Problem problem;
  private final List<Expression> order;

  public Refutation(Problem problem) {
    this.problem = problem;
    order = Expressions.postOrder(problem.expressions());
  }

  /** Returns whether no point is feasible whose integers are within a box. */
  public boolean refutes(Box box) {
    Map<Expression, Interval> known = new HashMap<>();
    for (int j = 0; j < problem.variables().size(); j++) {
      if (box.isInteger(j)) {
        known.put(problem.variables().get(j), box.range(j));
      }
    }
    return refutes(known);
  }

  /** Returns whether no point within the variables' bounds is feasible. */
  public boolean refutesAll() {
    return refutes(Map.of());
  }

  private boolean refutes(Map<Expression, Interval> known) {
    Ranges ranges = Ranges.asStated(order, known);
    for (Constraint row : problem.constraints()) {
      Interval sides =
          StatedNumbers.enclose(row.lower(), row.upper(), StatedNumbers::encloseDerived);
      if (ranges.of(row.body()).intersect(sides).isEmpty()) {
        return true;
      }
    }
    return order.stream().anyMatch(part -> ranges.of(part).isEmpty());
  }
}
