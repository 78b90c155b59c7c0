package org.cleave.io.internal.common;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Expression;
import org.cleave.model.Problem;
import org.cleave.model.internal.algebra.Expressions;
import org.cleave.model.internal.logic.Logic;

/** Chooses the subexpressions that a writer names, as defined variables, and writes only once. */
public final class Sharing {
  /** Naming what is deeper than this keeps a file within any reader's limit on nesting. */
  private static final int DEEPEST = 40;

  private Sharing() {}

  /** Lists the subexpressions that are used twice or lie deep, each after those that it uses. */
  public static List<Expression> definitions(Problem problem) {
    List<Expression> order = Expressions.postOrder(problem.expressions());
    Map<Expression, Integer> uses = new HashMap<>();
    problem.expressions().forEach(root -> uses.merge(root, 1, Integer::sum));
    for (Expression expression : order) {
      expression.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum));
    }
    List<Expression> definitions = new ArrayList<>();
    Map<Expression, Integer> heights = new HashMap<>();
    for (Expression expression : order) {
      int height = 0;
      for (Expression operand : expression.operands()) {
        height = Math.max(height, 1 + heights.getOrDefault(operand, 0));
      }
      if (Logic.isCondition(expression)) {
        heights.put(expression, height); // A defined variable cannot stand for a condition.
      } else if (height >= DEEPEST || (height > 0 && uses.getOrDefault(expression, 0) > 1)) {
        definitions.add(expression);
      } else if (height > 0) {
        heights.put(expression, height);
      }
    }
    return definitions;
  }
}
