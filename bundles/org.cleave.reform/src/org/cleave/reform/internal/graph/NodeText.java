package org.cleave.reform.internal.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.cleave.model.Variable;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.reform.internal.curve.Polynomial;

/** Spells nodes: briefly for the names of axes, and in full for checkpoints. */
public final class NodeText {
  private static final int MAX_DEPTH = 5;
  private static final int MAX_OPERANDS = 4;

  private final List<Variable> variables;

  public NodeText(List<Variable> variables) {
    this.variables = variables;
  }

  public String of(GraphNode node) {
    return spell(node, 0);
  }

  /** Lists some nodes and all beneath them, numbered by first mention, with their operations. */
  public static String inFull(List<GraphNode> roots) {
    List<GraphNode> nodes = new ArrayList<>(roots);
    Map<GraphNode, Integer> numbers = new HashMap<>();
    nodes.forEach(node -> numbers.put(node, numbers.size()));
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < nodes.size(); i++) {
      GraphNode node = nodes.get(i);
      text.append('\n').append(node.function == null ? node.kind.name() : node.function.name());
      text.append(node.weights).append(node.constant);
      for (GraphNode operand : node.operands) {
        if (numbers.putIfAbsent(operand, nodes.size()) == null) {
          nodes.add(operand);
        }
        text.append(' ').append(numbers.get(operand));
      }
    }
    return text.toString();
  }

  private String spell(GraphNode node, int depth) {
    if (node.kind == GraphNode.Kind.VARIABLE) {
      return variables.get(node.id).name();
    } else if (depth == MAX_DEPTH) {
      return "...";
    } else if (node.kind == GraphNode.Kind.LINEAR) {
      return spellSum(node, depth);
    } else if (node.function instanceof FixedPower power) {
      return factor(node.operand(), depth) + "^" + number(power.exponent());
    } else if (node.function == null) {
      return factor(node.operand(), depth) + "*" + factor(node.operands.get(1), depth);
    }
    String name = node.function instanceof Polynomial ? "polynomial" : node.function.name();
    StringJoiner call =
        new StringJoiner(", ", name + "(", node.operands.size() > MAX_OPERANDS ? ", ...)" : ")");
    node.operands.stream()
        .limit(MAX_OPERANDS)
        .forEach(operand -> call.add(spell(operand, depth + 1)));
    return call.toString();
  }

  private String spellSum(GraphNode node, int depth) {
    StringJoiner sum = new StringJoiner(" + ");
    for (int i = 0; i < Math.min(MAX_OPERANDS, node.operands.size()); i++) {
      double weight = node.weights.get(i);
      String prefix = weight == 1 ? "" : weight == -1 ? "-" : number(weight) + "*";
      sum.add(
          prefix
              + (weight == 1
                  ? spell(node.operands.get(i), depth + 1)
                  : factor(node.operands.get(i), depth)));
    }
    if (node.operands.size() > MAX_OPERANDS) {
      sum.add("...");
    } else if (node.constant != 0 || node.isConstant()) {
      sum.add(number(node.constant));
    }
    return sum.toString().replace("+ -", "- ");
  }

  private String factor(GraphNode node, int depth) {
    String text = spell(node, depth + 1);
    return node.kind == GraphNode.Kind.LINEAR ? "(" + text + ")" : text;
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString()
        : "?";
  }
}
