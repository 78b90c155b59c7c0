package org.cleave.reform.internal.graph;

import java.util.Map;
import java.util.TreeMap;
import org.cleave.model.internal.algebra.Rounding;

/** A mutable weighted sum of nodes, in the graph's order, plus a constant. */
public final class Combination {
  /** The share by which two constants that cancel may together be off. */
  private static final double CONSTANT_ROUNDING = 0x1p-50;

  public final TreeMap<GraphNode, Double> weights = new TreeMap<>();
  public double constant;

  /** How far the sums that formed the constant may have moved it, beyond its own last place. */
  public double error;

  public static Combination of(double constant) {
    Combination sum = new Combination();
    sum.constant = constant;
    return sum;
  }

  public static Combination of(double weight, GraphNode node) {
    return new Combination().add(weight, node);
  }

  /** Adds a node as one term. */
  public Combination add(double weight, GraphNode node) {
    if (weights.merge(node, weight, Rounding::collect) == 0) {
      weights.remove(node);
    }
    return this;
  }

  /** Adds a node, opening it if it is a sum. */
  public Combination addOpened(double weight, GraphNode node) {
    if (node.kind != GraphNode.Kind.LINEAR) {
      return add(weight, node);
    }
    addConstant(weight * node.constant);
    for (int i = 0; i < node.operands.size(); i++) {
      addOpened(weight * node.weights.get(i), node.operands.get(i));
    }
    return this;
  }

  public Combination add(double weight, Combination other) {
    addConstant(weight * other.constant);
    error += Math.abs(weight) * other.error;
    if (weights.isEmpty() && Math.abs(weight) == 1) {
      // A sorted map is copied without a comparison.
      weights.putAll(other.weights);
      weights.replaceAll((node, own) -> weight * own);
      return this;
    }
    for (Map.Entry<GraphNode, Double> term : other.weights.entrySet()) {
      add(weight * term.getValue(), term.getKey());
    }
    return this;
  }

  Combination addConstant(double value) {
    if (constant * value < 0
        && !(Rounding.isExactWhole(constant) && Rounding.isExactWhole(value))) {
      error += CONSTANT_ROUNDING * Math.min(Math.abs(constant), Math.abs(value));
    }
    constant += value;
    return this;
  }

  public Combination times(double factor) {
    return new Combination().add(factor, this);
  }

  public boolean isConstant() {
    return weights.isEmpty();
  }

  /** Returns whether it is a multiple of one node. */
  boolean isSingle() {
    return weights.size() == 1 && constant == 0;
  }

  public boolean hasOnlyVariables() {
    for (GraphNode node : weights.keySet()) {
      if (node.kind != GraphNode.Kind.VARIABLE) {
        return false;
      }
    }
    return true;
  }

  public double weightOf(GraphNode node) {
    return weights.getOrDefault(node, 0.0);
  }
}
