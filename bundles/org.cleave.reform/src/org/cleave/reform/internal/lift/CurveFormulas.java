package org.cleave.reform.internal.lift;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.curve.Formula;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.GraphNode;

/** Lays out a node that is a function of its base alone as a {@link Formula}. */
final class CurveFormulas {
  private final List<Formula.Step> steps = new ArrayList<>();
  private final Map<GraphNode, Integer> positions = new HashMap<>();

  private CurveFormulas() {}

  static Formula of(GraphNode node, Work work) {
    return new Formula(layOut(List.of(node), node.base).steps, work);
  }

  /** Lays out a weighted sum of functions of one base. */
  static Formula of(Combination sum, GraphNode base, Work work) {
    CurveFormulas layout = layOut(sum.weights.keySet(), base);
    layout.steps.add(
        new Formula.Linear(
            sum.constant,
            List.copyOf(sum.weights.values()),
            sum.weights.keySet().stream().map(layout.positions::get).toList()));
    return new Formula(layout.steps, work);
  }

  private static CurveFormulas layOut(Collection<GraphNode> nodes, GraphNode base) {
    Set<GraphNode> parts = new TreeSet<>();
    Deque<GraphNode> pending = new ArrayDeque<>(nodes);
    while (!pending.isEmpty()) {
      GraphNode part = pending.pop();
      if (!part.equals(base) && parts.add(part)) {
        pending.addAll(part.operands);
      }
    }
    CurveFormulas layout = new CurveFormulas();
    layout.positions.put(base, 0);
    for (GraphNode part : parts) {
      layout.append(part);
    }
    return layout;
  }

  private void append(GraphNode node) {
    List<Integer> operands = new ArrayList<>();
    for (GraphNode operand : node.operands) {
      operands.add(Objects.requireNonNull(positions.get(operand)));
    }
    if (node.function instanceof UnaryFunction function) {
      steps.add(new Formula.Apply(function, operands.get(0)));
    } else if (node.function instanceof Extremum extremum) {
      steps.add(
          new Formula.Extreme(extremum.sign(), operands.get(0), operands.get(operands.size() - 1)));
      for (int i = 1; i < operands.size() - 1; i++) {
        steps.add(new Formula.Extreme(extremum.sign(), steps.size(), operands.get(i)));
      }
    } else if (node.kind == GraphNode.Kind.PRODUCT) {
      steps.add(new Formula.Times(operands.get(0), operands.get(1)));
    } else {
      steps.add(
          new Formula.Linear(
              node.constant, node.weights, operands, node.roundingOf(node.constant)));
    }
    positions.put(node, steps.size());
  }
}
