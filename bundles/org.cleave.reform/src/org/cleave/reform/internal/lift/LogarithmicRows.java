package org.cleave.reform.internal.lift;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.Log;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.Graph;
import org.cleave.reform.internal.graph.GraphNode;

/**
 * Takes the logarithm of a row that keeps a product of powers up, as in geometric programming. With
 * positive exponents, Π zᵃ ≥ c becomes Σ a · log z ≥ log c, which is convex and separable in the
 * factors however many they are, and whatever the exponents add up to.
 */
final class LogarithmicRows {
  /** Two factors have an exact envelope. Shared products could open into very many. */
  private static final int LEAST_FACTORS = 3;

  private static final int MOST_FACTORS = 10_000;

  private LogarithmicRows() {}

  /** Returns the row in logarithms, which every point of the given row meets, if it has one. */
  static Optional<Body> of(Body row, Graph graph) {
    Combination sum = row.sum();
    if (sum.weights.size() != 1 || sum.weights.firstKey().kind != GraphNode.Kind.PRODUCT) {
      return Optional.empty();
    }
    GraphNode product = sum.weights.firstKey();
    double weight = sum.weightOf(product);
    double least = row.rangeOfTerms().dividedBy(Interval.of(weight)).lower();
    boolean keepsUp = row.sign() * weight < 0 && least > 0 && Double.isFinite(least);
    return keepsUp && product.isBase()
        ? logarithmOf(product, graph)
            .map(logs -> new Body(logs, Rounding.below(Math.log(least)), Double.POSITIVE_INFINITY))
        : Optional.empty();
  }

  private static Optional<Combination> logarithmOf(GraphNode product, Graph graph) {
    Combination logs = new Combination();
    Deque<GraphNode> pending = new ArrayDeque<>(List.of(product));
    for (int opened = 0; !pending.isEmpty(); opened++) {
      GraphNode factor = pending.pop();
      boolean isPower = factor.calls(FixedPower.class);
      GraphNode base = isPower ? factor.operand() : factor;
      if (opened > MOST_FACTORS || !base.isNonNegative() || (isPower && factor.exponent() <= 0)) {
        return Optional.empty();
      } else if (factor.kind == GraphNode.Kind.PRODUCT) {
        pending.addAll(factor.operands);
      } else {
        logs.add(isPower ? factor.exponent() : 1, graph.call(new Log(), List.of(base)));
      }
    }
    return Optional.of(logs).filter(all -> all.weights.size() >= LEAST_FACTORS);
  }
}
