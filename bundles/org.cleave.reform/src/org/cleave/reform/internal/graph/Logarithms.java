package org.cleave.reform.internal.graph;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Interval;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.Log;

/**
 * Writes products as exp(Σ exponent · log factor), as geometric programming does. The logarithms
 * are separable, and shared by all such terms. A product that should be small is then convex if its
 * exponents are negative. One that should be large is nonconvex in a single direction if its
 * factors are concave, however many they are.
 */
final class Logarithms {
  /** Two factors have an exact envelope. */
  private static final int LEAST_FACTORS = 3;

  /** A factor that can vanish is raised by this, which only raises the product. */
  private static final double LIFT = 1e-100;

  /** A lower power of the lift would be noticed. */
  private static final double LEAST_EXPONENT = 0.2;

  private Logarithms() {}

  /** Rewrites the products of positive factors in a sum that should be small. */
  static Combination ofTerms(Combination sum, Graph graph) {
    Combination result = Combination.of(sum.constant);
    result.error = sum.error;
    for (Map.Entry<GraphNode, Double> term : sum.weights.entrySet()) {
      GraphNode node = term.getKey();
      if (node.kind == GraphNode.Kind.PRODUCT && node.isBase() && node.isNonNegative()) {
        Monomial monomial = Monomial.inFull(node);
        boolean gains =
            arePositive(monomial)
                && (term.getValue() > 0
                    ? (isSignomial(monomial) && Shapes.of(node).isEmpty())
                        || (graph.usesLogarithms && isLogConvex(monomial))
                    : graph.usesLogarithms && hasManyCurves(monomial) && Shapes.of(node).isEmpty());
        node = gains ? exponential(monomial, graph) : node;
      }
      result.add(term.getValue(), node);
    }
    return result;
  }

  /** Rewrites an objective that maximizes one product, whose factors may then also vanish. */
  static Combination ofObjective(Combination sum, Graph graph) {
    GraphNode node = sum.weights.size() == 1 ? sum.weights.firstKey() : null;
    if (node == null
        || !graph.usesLogarithms
        || node.kind != GraphNode.Kind.PRODUCT
        || !node.isBase()
        || sum.weightOf(node) > 0) {
      return sum;
    }
    Monomial monomial = Monomial.inFull(node);
    boolean suits = monomial.exponents.size() >= LEAST_FACTORS && Shapes.of(node).isEmpty();
    for (Map.Entry<GraphNode, Double> factor : monomial.exponents.entrySet()) {
      Interval range = factor.getKey().range;
      suits &=
          range.isBounded()
              && (isPositive(factor.getKey())
                  || (range.lower() == 0 && factor.getValue() >= LEAST_EXPONENT));
      suits &= factor.getValue() > 0;
    }
    Combination result = Combination.of(sum.constant);
    result.error = sum.error;
    return suits ? result.add(sum.weightOf(node), exponential(monomial, graph)) : sum;
  }

  /** Gathers the exponentials among a product's factors, if they are of different nodes. */
  static Monomial withOneExponential(Monomial monomial, Graph graph, Sums sums) {
    Combination exponent = new Combination();
    Monomial rest = new Monomial();
    Set<GraphNode> bases = new HashSet<>();
    for (Map.Entry<GraphNode, Double> factor : monomial.exponents.entrySet()) {
      if (factor.getKey().calls(Exp.class)) {
        exponent.addOpened(factor.getValue(), factor.getKey().operand());
        bases.add(factor.getKey().base);
      } else {
        rest.exponents.put(factor.getKey(), factor.getValue());
      }
    }
    return graph.usesLogarithms && bases.size() > 1 && !exponent.isConstant()
        ? rest.times(graph.call(new Exp(), List.of(sums.close(exponent))), 1)
        : monomial;
  }

  private static GraphNode exponential(Monomial monomial, Graph graph) {
    Combination exponent = new Combination();
    for (Map.Entry<GraphNode, Double> factor : monomial.exponents.entrySet()) {
      GraphNode node = factor.getKey();
      if (node.calls(Exp.class)) {
        exponent.addOpened(factor.getValue(), node.operand());
      } else {
        GraphNode positive =
            isPositive(node) ? node : graph.linear(Combination.of(LIFT).add(1, node));
        exponent.add(factor.getValue(), graph.call(new Log(), List.of(positive)));
      }
    }
    return graph.call(new Exp(), List.of(graph.linear(exponent)));
  }

  private static boolean isPositive(GraphNode factor) {
    return factor.range.lower() > 0 || factor.calls(Exp.class);
  }

  private static boolean arePositive(Monomial monomial) {
    for (GraphNode factor : monomial.exponents.keySet()) {
      if (!isPositive(factor)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether it has many factors that are no curves, and is no plain polynomial. */
  private static boolean isSignomial(Monomial monomial) {
    boolean isPolynomial = true;
    for (Map.Entry<GraphNode, Double> factor : monomial.exponents.entrySet()) {
      if (!factor.getKey().isBase()) {
        return false;
      }
      isPolynomial &= factor.getValue() > 0 && Monomial.isWhole(factor.getValue());
    }
    return monomial.exponents.size() >= LEAST_FACTORS && !isPolynomial;
  }

  /** Returns whether each factor is an exponential, or an affine form under the line. */
  private static boolean isLogConvex(Monomial monomial) {
    boolean hasExponential = false;
    for (Map.Entry<GraphNode, Double> factor : monomial.exponents.entrySet()) {
      GraphNode node = factor.getKey();
      boolean isExponential = node.calls(Exp.class) && isAffine(node.operand());
      if (!isExponential && !(factor.getValue() < 0 && isAffine(node))) {
        return false;
      }
      hasExponential |= isExponential;
    }
    return hasExponential || monomial.exponents.size() >= LEAST_FACTORS;
  }

  /** Returns whether many factors above the line are more than whole powers of affine forms. */
  private static boolean hasManyCurves(Monomial monomial) {
    int curves = 0;
    for (Map.Entry<GraphNode, Double> factor : monomial.exponents.entrySet()) {
      if (factor.getValue() < 0) {
        return false;
      }
      curves += isAffine(factor.getKey()) && Monomial.isWhole(factor.getValue()) ? 0 : 1;
    }
    return curves >= LEAST_FACTORS;
  }

  private static boolean isAffine(GraphNode node) {
    return new Combination().addOpened(1, node).hasOnlyVariables();
  }
}
