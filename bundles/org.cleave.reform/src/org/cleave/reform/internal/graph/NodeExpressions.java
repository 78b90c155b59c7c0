package org.cleave.reform.internal.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.cleave.model.Constant;
import org.cleave.model.Expression;
import org.cleave.model.Functions;
import org.cleave.model.MathFunction;
import org.cleave.model.Sum;
import org.cleave.model.Variable;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.reform.internal.curve.Entropy;
import org.cleave.reform.internal.curve.Polynomial;

/** Turns nodes back into expressions of the model. */
public final class NodeExpressions {
  private final List<Variable> variables;
  private final Map<GraphNode, Expression> spelled = new HashMap<>();

  private NodeExpressions(List<Variable> variables) {
    this.variables = variables;
  }

  /** Returns each node's expression, or the constant 0 if the model has no words for it. */
  public static List<Expression> of(List<GraphNode> roots, List<Variable> variables) {
    NodeExpressions all = new NodeExpressions(variables);
    all.spellFrom(roots);
    return roots.stream().map(root -> all.spelled.getOrDefault(root, Constant.of(0))).toList();
  }

  /** Returns the nodes' expressions with variables in some places, or none if any is missing. */
  public static List<Expression> over(List<GraphNode> roots, Map<Integer, Variable> standIns) {
    NodeExpressions all = new NodeExpressions(List.of());
    standIns.forEach((place, variable) -> all.spelled.put(roots.get(place), variable));
    all.spellFrom(roots);
    return all.spelled.keySet().containsAll(roots)
        ? roots.stream().map(all.spelled::get).toList()
        : List.of();
  }

  private void spellFrom(List<GraphNode> roots) {
    TreeSet<GraphNode> needed = new TreeSet<>();
    Deque<GraphNode> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      GraphNode node = pending.pop();
      if (!spelled.containsKey(node) && needed.add(node)) {
        pending.addAll(node.operands);
      }
    }
    needed.forEach(this::add);
  }

  private void add(GraphNode node) {
    if (!spelled.keySet().containsAll(node.operands)) {
      return;
    }
    try {
      spell(node, node.operands.stream().map(spelled::get).toList())
          .ifPresent(expression -> spelled.put(node, expression));
    } catch (IllegalArgumentException overflow) {
      // An expression holds only finite numbers.
    }
  }

  private Optional<Expression> spell(GraphNode node, List<Expression> operands) {
    MathFunction function = node.function;
    if (node.kind == GraphNode.Kind.VARIABLE) {
      return Optional.of(variables.get(node.id));
    } else if (node.kind == GraphNode.Kind.LINEAR) {
      Sum.Builder sum = Sum.builder().add(node.constant);
      for (int i = 0; i < operands.size(); i++) {
        sum.add(node.weights.get(i), operands.get(i));
      }
      return Optional.of(sum.build());
    } else if (function == null) {
      return operands.stream().reduce(Expression::times);
    } else if (function instanceof FixedPower power) {
      return Optional.of(operands.get(0).pow(power.exponent()));
    } else if (function instanceof Polynomial polynomial) {
      Expression horner = Constant.of(0);
      for (int power = polynomial.degree(); power >= 0; power--) {
        horner = horner.times(operands.get(0)).plus(polynomial.coefficient(power));
      }
      return Optional.of(horner);
    } else if (function instanceof Entropy) {
      return Optional.of(operands.get(0).times(Functions.log(operands.get(0))));
    }
    boolean ownFunction = function.getClass().getName().startsWith("org.cleave.reform.");
    return ownFunction ? Optional.empty() : Optional.of(function.of(operands));
  }
}
