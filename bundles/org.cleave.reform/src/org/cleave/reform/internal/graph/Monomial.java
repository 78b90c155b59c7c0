package org.cleave.reform.internal.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Log;
import org.cleave.reform.internal.curve.Entropy;

/** A product of powers of nodes, in which equal factors meet: x · y / x² is y · x⁻¹. */
final class Monomial {
  /** Longer products stay as they were written, which keeps the rewriting linear in time. */
  private static final int MAX_FACTORS = 24;

  private static final int MAX_FACTORS_IN_FULL = 2000;

  final TreeMap<GraphNode, Double> exponents = new TreeMap<>();

  static Monomial of(GraphNode node) {
    return new Monomial().times(node, 1);
  }

  /**
   * Opens a long product too. That is for whole terms, and not for each of their partial products.
   */
  static Monomial inFull(GraphNode node) {
    return new Monomial().times(node, 1, MAX_FACTORS_IN_FULL);
  }

  Monomial times(GraphNode node, double exponent) {
    return times(node, exponent, MAX_FACTORS);
  }

  /** Multiplies by node^exponent, opening products and powers where the domain stays the same. */
  private Monomial times(GraphNode node, double exponent, int mostFactors) {
    Deque<Map.Entry<GraphNode, Double>> pending =
        new ArrayDeque<>(List.of(Map.entry(node, exponent)));
    int opened = 0;
    while (!pending.isEmpty()) {
      GraphNode factor = pending.element().getKey();
      double power = pending.pop().getValue();
      boolean isPower = factor.calls(FixedPower.class);
      double inner = isPower ? factor.exponent() : 1;
      boolean opens =
          (isPower || factor.kind == GraphNode.Kind.PRODUCT) && opened++ < 2 * mostFactors;
      for (GraphNode operand : factor.operands) {
        opens &= operand.isNonNegative() || (isWhole(power) && isWhole(inner));
      }
      if (opens) {
        factor.operands.forEach(operand -> pending.push(Map.entry(operand, power * inner)));
      } else {
        merge(factor, power);
      }
    }
    return this;
  }

  private void merge(GraphNode factor, double power) {
    if (exponents.merge(factor, power, Double::sum) == 0) {
      exponents.remove(factor);
    }
  }

  boolean hasOnlyNonNegativeFactors() {
    for (GraphNode factor : exponents.keySet()) {
      if (!factor.isNonNegative()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Builds the product. The factors of one base are multiplied first, so that they form a curve.
   */
  Combination toCombination(Graph graph) {
    Map<GraphNode, GraphNode> byBase = new TreeMap<>();
    Map<GraphNode, Double> left = new TreeMap<>(exponents);
    for (GraphNode factor : exponents.keySet()) {
      if (factor.calls(Log.class) && isOnce(left, factor) && isOnce(left, factor.operand())) {
        left.remove(factor);
        left.remove(factor.operand());
        byBase.merge(factor.base, graph.call(new Entropy(), factor.operands), graph::product);
      }
    }
    List<GraphNode> divisors = new ArrayList<>(left.keySet());
    divisors.removeIf(
        factor -> left.getOrDefault(factor, 0.0) != -1 || factor.kind != GraphNode.Kind.VARIABLE);
    if (divisors.size() == 2) {
      // A product below the line is often limited by a row of its own.
      divisors.forEach(left::remove);
      left.merge(
          graph.product(divisors.get(0), divisors.get(1)),
          -1.0,
          (own, added) -> own + added == 0 ? null : own + added);
    }
    for (Map.Entry<GraphNode, Double> factor : left.entrySet()) {
      byBase.merge(
          factor.getKey().base, graph.power(factor.getKey(), factor.getValue()), graph::product);
    }
    GraphNode product = null;
    for (GraphNode factor : byBase.values()) {
      product = product == null ? factor : graph.product(product, factor);
    }
    return product == null ? Combination.of(1) : new Combination().addOpened(1, product);
  }

  private static boolean isOnce(Map<GraphNode, Double> factors, GraphNode node) {
    return factors.getOrDefault(node, 0.0) == 1;
  }

  static boolean isWhole(double exponent) {
    return exponent == Math.rint(exponent);
  }
}
