package org.cleave.reform.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.curve.Polynomial;

/** Turns combinations into nodes, and gathers the terms that are best bounded together. */
public final class Sums {
  private static final int MAX_DEGREE = 100;

  private final Graph graph;
  private final SquareCompletion completion;

  public Sums(Graph graph, Work work) {
    this.graph = graph;
    completion = new SquareCompletion(graph, this, work);
  }

  /**
   * Returns the node of an argument: scale · core + shift, where the core's largest weight is 1.
   */
  public GraphNode close(Combination sum) {
    Combination whole = completion.ofDefiniteParts(sum);
    Combination gathered = gather(whole, isOfOneBase(whole) ? 1 : 2);
    Combination image = Combination.of(gathered.constant);
    gathered.constant = 0;
    return graph.linear(gathered.isConstant() ? image : addScaled(image, gathered));
  }

  /** Prepares a minimized objective. */
  public Combination objective(Combination sum) {
    return body(Logarithms.ofObjective(sum, graph), 1);
  }

  /** Prepares a row's body. The sign is 1 if it should be small, −1 if large, and 0 if fixed. */
  public Combination body(Combination sum, int sign) {
    if (sign == 0 || (!sum.isConstant() && sum.hasOnlyVariables())) {
      return gather(sum, 2);
    }
    return gather(
        Logarithms.ofTerms(completion.ofConvexParts(sum.times(sign)), graph).times(sign), 2);
  }

  private Combination addScaled(Combination target, Combination terms) {
    double largest = 0;
    for (double weight : terms.weights.values()) {
      largest = Math.max(largest, Math.abs(weight));
    }
    double scale = Math.copySign(largest, terms.weights.firstEntry().getValue());
    Combination core = new Combination();
    for (Map.Entry<GraphNode, Double> term : terms.weights.entrySet()) {
      core.add(term.getValue() / scale, term.getKey());
    }
    return target.add(scale, graph.linear(core));
  }

  /** Makes one term of all those of a base, if that many of them are nonlinear in it. */
  private Combination gather(Combination sum, int leastNonlinear) {
    if (!sum.isConstant() && sum.hasOnlyVariables()) {
      return sum.times(1);
    }
    Map<GraphNode, Combination> byBase = new TreeMap<>();
    for (Map.Entry<GraphNode, Double> term : sum.weights.entrySet()) {
      byBase
          .computeIfAbsent(term.getKey().base, base -> new Combination())
          .add(term.getValue(), term.getKey());
    }
    Combination gathered = Combination.of(sum.constant);
    gathered.error = sum.error;
    for (Map.Entry<GraphNode, Combination> group : byBase.entrySet()) {
      Combination terms = group.getValue();
      int nonlinear = terms.weights.size() - (terms.weights.containsKey(group.getKey()) ? 1 : 0);
      if (terms.weights.size() > 1 && nonlinear >= leastNonlinear) {
        addScaled(gathered, withPolynomial(terms, group.getKey()));
      } else {
        gathered.add(1, terms);
      }
    }
    return gathered;
  }

  /** Replaces the whole powers of a base by one polynomial, if there are several. */
  private Combination withPolynomial(Combination terms, GraphNode base) {
    double[] coefficients = new double[MAX_DEGREE + 1];
    Combination rest = new Combination();
    int degree = 0;
    for (Map.Entry<GraphNode, Double> term : terms.weights.entrySet()) {
      GraphNode node = term.getKey();
      double power =
          node.equals(base) ? 1 : node.operands.equals(List.of(base)) ? node.exponent() : 0;
      if (power >= 1 && power <= MAX_DEGREE && Monomial.isWhole(power)) {
        coefficients[(int) power] = term.getValue();
        degree = Math.max(degree, (int) power);
      } else {
        rest.add(term.getValue(), node);
      }
    }
    if (terms.weights.size() - rest.weights.size() < 2) {
      return terms;
    }
    // With a positive leading coefficient, p and −p are the same node.
    double sign = Math.signum(coefficients[degree]);
    double[] signed = new double[degree + 1];
    Arrays.setAll(signed, k -> sign * coefficients[k] + 0.0);
    return rest.add(sign, graph.call(new Polynomial(signed), List.of(base)));
  }

  private static boolean isOfOneBase(Combination sum) {
    for (GraphNode node : sum.weights.keySet()) {
      if (!node.base.equals(sum.weights.firstKey().base)) {
        return false;
      }
    }
    return true;
  }
}
