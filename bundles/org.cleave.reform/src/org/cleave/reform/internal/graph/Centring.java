package org.cleave.reform.internal.graph;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a·x² + b·x as a·(x + s)² less a constant, where the least value lies far from zero. The
 * columns x² and x would be huge there and nearly cancel, so the simplex's tolerances would hide
 * the objective. What rounding leaves of b·x stays as a term.
 */
public final class Centring {
  private static final double LEAST_SHIFT = 1e3;
  private static final double MOST_SHIFT = 1e50;

  private Centring() {}

  public static Combination of(Combination sum, Graph graph) {
    Map<GraphNode, Integer> termsOfBase = new HashMap<>();
    sum.weights.keySet().forEach(term -> termsOfBase.merge(term.base, 1, Integer::sum));
    Combination centred = sum.times(1);
    BigDecimal constant = BigDecimal.ZERO;
    for (GraphNode square : List.copyOf(sum.weights.keySet())) {
      if (square.exponent() != 2
          || square.operand().kind != GraphNode.Kind.VARIABLE
          || termsOfBase.getOrDefault(square.base, 0) != 2) {
        continue;
      }
      GraphNode x = square.operand();
      double a = sum.weightOf(square);
      double shift = sum.weightOf(x) / (2 * a);
      if (Math.abs(shift) >= LEAST_SHIFT
          && Math.abs(shift) < MOST_SHIFT
          && x.range.contains(-shift)) {
        centred.weights.remove(square);
        centred.weights.remove(x);
        centred.add(a, graph.power(graph.linear(Combination.of(shift).add(1, x)), 2));
        centred.add(Math.fma(-2 * a, shift, sum.weightOf(x)), x);
        constant = constant.subtract(new BigDecimal(shift).pow(2).multiply(new BigDecimal(a)));
      }
    }
    if (constant.signum() != 0 && Double.isFinite(sum.constant)) {
      centred.constant = constant.add(new BigDecimal(sum.constant)).doubleValue();
      centred.error += Math.ulp(centred.constant);
    }
    return Double.isFinite(sum.constant) ? centred : sum;
  }
}
