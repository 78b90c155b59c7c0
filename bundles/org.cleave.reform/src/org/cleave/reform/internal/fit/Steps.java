package org.cleave.reform.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.reform.internal.graph.GraphNode;
import org.jspecify.annotations.Nullable;

/**
 * Lays out nodes as Σ βⱼ · φⱼ(θ) + φ(θ), with each φ as a {@link Step} of the nonlinear parameters
 * θ.
 */
final class Steps {
  /** Stands for the linear parameter of the part that has none. */
  static final int OFFSET = -1;

  final List<Step> all = new ArrayList<>();
  private final Map<GraphNode, Map<Integer, Integer>> parts = new HashMap<>();
  private final int one;

  /** Takes the nodes in their order, and the variables that are not linear parameters. */
  Steps(Collection<GraphNode> nodes, int[] nonlinear) {
    for (int k = 0; k < nonlinear.length; k++) {
      all.add(new Step(new int[0], new double[0], 0, null, 1 << k));
    }
    one = append(new int[0], new double[0], 1, null);
    for (GraphNode node : nodes) {
      int k = Arrays.binarySearch(nonlinear, node.id);
      parts.put(node, k >= 0 ? Map.of(OFFSET, k) : layOut(node));
    }
  }

  /** Returns the step that each linear parameter multiplies in a node. */
  Map<Integer, Integer> of(GraphNode node) {
    return Objects.requireNonNull(parts.get(node));
  }

  int offsetOf(GraphNode node) {
    return Objects.requireNonNull(of(node).get(OFFSET));
  }

  private Map<Integer, Integer> layOut(GraphNode node) {
    if (node.function instanceof UnaryFunction function) {
      return Map.of(
          OFFSET, append(new int[] {offsetOf(node.operand())}, new double[0], 0, function));
    } else if (node.kind == GraphNode.Kind.LINEAR) {
      return sum(node.constant, node.weights, node.operands.stream().map(this::of).toList());
    }
    return node.kind == GraphNode.Kind.PRODUCT ? product(node.operands) : Map.of(node.id, one);
  }

  /** Multiplies nodes, of which at most one has linear parameters. */
  Map<Integer, Integer> product(List<GraphNode> factors) {
    Map<Integer, Integer> product = Map.of(OFFSET, one);
    for (GraphNode factor : factors) {
      Map<Integer, Integer> next = new TreeMap<>();
      product.forEach(
          (i, left) ->
              of(factor).forEach((j, right) -> next.put(Math.max(i, j), times(left, right))));
      product = next;
    }
    return product;
  }

  private int times(int left, int right) {
    if (left == one || right == one) {
      return left == one ? right : left;
    }
    return append(new int[] {left, right}, new double[0], 0, null);
  }

  Map<Integer, Integer> sum(
      double constant, List<Double> weights, List<Map<Integer, Integer>> terms) {
    Set<Integer> parameters = new TreeSet<>(constant == 0 ? Set.of() : Set.of(OFFSET));
    terms.forEach(term -> parameters.addAll(term.keySet()));
    Map<Integer, Integer> sum = new TreeMap<>();
    for (int j : parameters.isEmpty() ? Set.of(OFFSET) : parameters) {
      int[] operands = new int[terms.size()];
      double[] factors = new double[terms.size()];
      int size = 0;
      for (int i = 0; i < terms.size(); i++) {
        Integer step = terms.get(i).get(j);
        if (step != null) {
          operands[size] = step;
          factors[size++] = weights.get(i);
        }
      }
      double shift = j == OFFSET ? constant : 0;
      boolean isPlain = size == 1 && factors[0] == 1 && shift == 0;
      sum.put(
          j,
          isPlain
              ? operands[0]
              : append(Arrays.copyOf(operands, size), Arrays.copyOf(factors, size), shift, null));
    }
    return sum;
  }

  private int append(
      int[] operands, double[] weights, double constant, @Nullable UnaryFunction function) {
    int parameters = 0;
    for (int operand : operands) {
      parameters |= all.get(operand).parameters;
    }
    all.add(new Step(operands, weights, constant, function, parameters));
    return all.size() - 1;
  }
}
