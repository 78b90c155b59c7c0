package org.cleave.model.internal.algebra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Call;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Power;
import org.cleave.model.Product;
import org.cleave.model.Quotient;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/** Walks over expressions without recursion, so that no depth overflows the stack. */
public final class Expressions {
  private Expressions() {}

  /** Returns a new variable of the same name and kind, with other bounds. */
  public static Variable withBounds(Variable variable, double lower, double upper) {
    return variable.isInteger()
        ? Variable.integer(variable.name(), lower, upper)
        : Variable.of(variable.name(), lower, upper);
  }

  /** Lists each distinct subexpression once, after its operands. */
  public static List<Expression> postOrder(List<? extends Expression> roots) {
    return walk(roots, true);
  }

  /** The same without the variables, which saves a large linear model nearly all of the cost. */
  public static List<Expression> withoutVariables(List<? extends Expression> roots) {
    return walk(roots, false);
  }

  private static List<Expression> walk(List<? extends Expression> roots, boolean listsVariables) {
    List<Expression> order = new ArrayList<>();
    Set<Expression> seen = new HashSet<>();
    Deque<Expression> path = new ArrayDeque<>();
    Deque<Iterator<? extends Expression>> pending = new ArrayDeque<>();
    pending.push(roots.iterator());
    while (!pending.isEmpty()) {
      if (pending.element().hasNext()) {
        Expression next = pending.element().next();
        if (next instanceof Variable) {
          if (listsVariables && seen.add(next)) {
            order.add(next);
          }
        } else if (seen.add(next)) {
          path.push(next);
          pending.push(next.operands().iterator());
        }
      } else {
        pending.pop();
        if (!path.isEmpty()) {
          order.add(path.pop());
        }
      }
    }
    return order;
  }

  /** Lists the variables in order of first use. */
  public static List<Variable> variables(List<? extends Expression> roots) {
    List<Variable> variables = new ArrayList<>();
    for (Expression expression : postOrder(roots)) {
      if (expression instanceof Variable variable) {
        variables.add(variable);
      }
    }
    return List.copyOf(variables);
  }

  /** Returns the two factors of a product or a square, and otherwise none. */
  public static List<Expression> factorsOf(Expression term) {
    if (term instanceof Power power && power.exponent() instanceof Constant c && c.value() == 2) {
      return List.of(power.base(), power.base());
    }
    return term instanceof Product ? term.operands() : List.of();
  }

  /** Maps each variable to its position. */
  public static Map<Variable, Integer> positions(List<Variable> variables) {
    Map<Variable, Integer> positions = new HashMap<>(2 * variables.size());
    for (Variable variable : variables) {
      positions.put(variable, positions.size());
    }
    return positions;
  }

  /**
   * Replaces variables, keeping shared subexpressions shared.
   *
   * @throws IllegalArgumentException if constants fold to a value that is not finite
   */
  public static List<Expression> substitute(
      List<? extends Expression> roots, Map<Variable, ? extends Expression> replacements) {
    Map<Expression, Expression> images = new HashMap<>(replacements);
    for (Expression expression : withoutVariables(roots)) {
      List<Expression> operands = imagesOf(expression.operands(), images);
      if (!operands.equals(expression.operands())) {
        images.put(expression, withOperands(expression, operands));
      }
    }
    return imagesOf(roots, images);
  }

  /** Returns the same operation on other operands. */
  public static Expression withOperands(Expression expression, List<Expression> operands) {
    if (expression instanceof Sum sum) {
      Sum.Builder builder = Sum.builder().add(sum.constant());
      for (int i = 0; i < operands.size(); i++) {
        builder.add(sum.coefficient(i), operands.get(i));
      }
      return builder.build();
    } else if (expression instanceof Product) {
      return operands.get(0).times(operands.get(1));
    } else if (expression instanceof Quotient) {
      return operands.get(0).dividedBy(operands.get(1));
    } else if (expression instanceof Power) {
      return operands.get(0).pow(operands.get(1));
    }
    return expression instanceof Call call ? call.function().of(operands) : expression;
  }

  private static List<Expression> imagesOf(
      List<? extends Expression> expressions, Map<Expression, Expression> images) {
    List<Expression> result = new ArrayList<>(expressions.size());
    for (Expression expression : expressions) {
      result.add(images.getOrDefault(expression, expression));
    }
    return result;
  }
}
