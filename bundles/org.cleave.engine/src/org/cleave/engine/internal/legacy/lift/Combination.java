package org.cleave.engine.internal.legacy.lift;

import java.util.Map;
import java.util.TreeMap;
import org.cleave.engine.internal.legacy.algebra.Rounding;

/** A mutable weighted sum of nodes, in the graph's order, plus a constant. */
final class Combination {
  final TreeMap<Node, Double> weights = new TreeMap<>();
  double constant;

  static Combination of(double constant) {
    Combination sum = new Combination();
    sum.constant = constant;
    return sum;
  }

  static Combination of(double weight, Node node) {
    return new Combination().add(weight, node);
  }

  /** Adds a node as one term. */
  Combination add(double weight, Node node) {
    if (weights.merge(node, weight, Rounding::collect) == 0) {
      weights.remove(node);
    }
    return this;
  }

  /** Adds a node, opening it if it is a sum. */
  Combination addOpened(double weight, Node node) {
    if (node.kind != Node.Kind.LINEAR) {
      return add(weight, node);
    }
    constant += weight * node.constant;
    for (int i = 0; i < node.operands.size(); i++) {
      addOpened(weight * node.weights.get(i), node.operands.get(i));
    }
    return this;
  }

  Combination add(double weight, Combination other) {
    constant += weight * other.constant;
    for (Map.Entry<Node, Double> term : other.weights.entrySet()) {
      add(weight * term.getValue(), term.getKey());
    }
    return this;
  }

  Combination times(double factor) {
    return new Combination().add(factor, this);
  }

  boolean isConstant() {
    return weights.isEmpty();
  }

  /** Returns whether it is a multiple of one node. */
  boolean isSingle() {
    return weights.size() == 1 && constant == 0;
  }

  boolean hasOnlyVariables() {
    for (Node node : weights.keySet()) {
      if (node.kind != Node.Kind.VARIABLE) {
        return false;
      }
    }
    return true;
  }

  double weightOf(Node node) {
    return weights.getOrDefault(node, 0.0);
  }
}
