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
import org.cleave.reform.internal.curve.Formula;

/** Lays out a node that is a function of its base alone as a {@link Formula}. */
final class Formulas {
  private final List<Formula.Step> steps = new ArrayList<>();
  private final Map<Node, Integer> positions = new HashMap<>();

  private Formulas() {}

  static Formula of(Node node, Runnable interrupt) {
    return new Formula(layOut(List.of(node), node.base).steps, interrupt);
  }

  /** Lays out a weighted sum of functions of one base. */
  static Formula of(Combination sum, Node base, Runnable interrupt) {
    Formulas layout = layOut(sum.weights.keySet(), base);
    layout.steps.add(
        new Formula.Linear(
            sum.constant,
            List.copyOf(sum.weights.values()),
            sum.weights.keySet().stream().map(layout.positions::get).toList()));
    return new Formula(layout.steps, interrupt);
  }

  private static Formulas layOut(Collection<Node> nodes, Node base) {
    Set<Node> parts = new TreeSet<>();
    Deque<Node> pending = new ArrayDeque<>(nodes);
    while (!pending.isEmpty()) {
      Node part = pending.pop();
      if (!part.equals(base) && parts.add(part)) {
        pending.addAll(part.operands);
      }
    }
    Formulas layout = new Formulas();
    layout.positions.put(base, 0);
    for (Node part : parts) {
      layout.append(part);
    }
    return layout;
  }

  private void append(Node node) {
    List<Integer> operands = new ArrayList<>();
    for (Node operand : node.operands) {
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
    } else if (node.kind == Node.Kind.PRODUCT) {
      steps.add(new Formula.Times(operands.get(0), operands.get(1)));
    } else {
      steps.add(
          new Formula.Linear(
              node.constant, node.weights, operands, node.roundingOf(node.constant)));
    }
    positions.put(node, steps.size());
  }
}
