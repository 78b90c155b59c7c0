package org.cleave.engine.internal.resume;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cleave.model.Constant;
import org.cleave.model.Constraint;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.Sum;
import org.cleave.model.internal.algebra.Expressions;

/** A change of the numbers in a problem's formulas. Sides and bounds stay. */
interface Renumbering {
  /** Returns what stands in place of a number of a sum or a constant. */
  double of(Expression owner, double number);

  /** Returns the changed problem. What holds no changed number stays the same object. */
  default Problem applyTo(Problem problem) {
    Map<Expression, Expression> images = new HashMap<>();
    UnaryOperator<Expression> image = term -> images.getOrDefault(term, term);
    for (Expression term : Expressions.postOrder(problem.expressions())) {
      images.put(term, imageOf(term, term.operands().stream().map(image).toList()));
    }
    Problem.Builder changed =
        Problem.builder(problem.sense(), image.apply(problem.objective()))
            .variables(problem.variables());
    for (Constraint row : problem.constraints()) {
      changed.subjectTo(image.apply(row.body()).between(row.lower(), row.upper()));
    }
    return changed.build();
  }

  private Expression imageOf(Expression term, List<Expression> operands) {
    boolean same = operands.equals(term.operands());
    if (term instanceof Constant number && of(term, number.value()) != number.value()) {
      return Constant.of(of(term, number.value()));
    } else if (term instanceof Sum sum) {
      same &= of(sum, sum.constant()) == sum.constant();
      Sum.Builder changed = Sum.builder().add(of(sum, sum.constant()));
      for (int i = 0; i < operands.size(); i++) {
        same &= of(sum, sum.coefficient(i)) == sum.coefficient(i);
        changed.add(of(sum, sum.coefficient(i)), operands.get(i));
      }
      return same ? sum : changed.build();
    }
    return same ? term : Expressions.withOperands(term, operands);
  }
}
