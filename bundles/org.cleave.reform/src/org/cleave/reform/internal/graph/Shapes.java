package org.cleave.reform.internal.graph;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.Log;
import org.cleave.reform.internal.term.ConvexShape;
import org.cleave.reform.internal.term.LogSumExpShape;
import org.cleave.reform.internal.term.MonomialShape;
import org.cleave.reform.internal.term.NormShape;
import org.cleave.reform.internal.term.RelativeEntropyShape;

/** Recognizes the convex and concave functions that the composition rules miss. */
public final class Shapes {
  /** A recognized shape: the nodes that it is a function of, and how to make it from columns. */
  public record Shape(List<GraphNode> operands, BiFunction<Integer, int[], ConvexShape> maker) {}

  private Shapes() {}

  /** Also finds the shapes that only show in logarithms, if the graph uses those. */
  public static Optional<Shape> of(GraphNode node, Graph graph) {
    Optional<Shape> shape = of(node);
    for (int i = 0;
        i < 2
            && shape.isEmpty()
            && graph.usesLogarithms
            && node.kind == GraphNode.Kind.PRODUCT
            && node.isBase();
        i++) {
      shape = relativeEntropy(node.operands.get(i), node.operands.get(1 - i));
    }
    return shape;
  }

  /** Finds y · (a · log y − a · log s + c), where y is an exponential and so log y its argument. */
  private static Optional<Shape> relativeEntropy(GraphNode y, GraphNode other) {
    if (!y.calls(Exp.class) || other.kind != GraphNode.Kind.LINEAR) {
      return Optional.empty();
    }
    Combination sum = new Combination().addOpened(1, other);
    for (GraphNode logarithm : sum.weights.keySet()) {
      double weight = -sum.weightOf(logarithm);
      Combination rest = sum.times(1).add(weight, logarithm).addOpened(-weight, y.operand());
      if (logarithm.calls(Log.class) && rest.isConstant()) {
        return Optional.of(
            new Shape(
                List.of(y, logarithm.operand()),
                (column, arguments) ->
                    new RelativeEntropyShape(column, arguments, weight, rest.constant)));
      }
    }
    return Optional.empty();
  }

  static Optional<Shape> of(GraphNode node) {
    if (node.exponent() == 0.5) {
      return norm(new Combination().addOpened(1, node.operand()));
    } else if (node.calls(Log.class)) {
      return logSumExp(new Combination().addOpened(1, node.operand()));
    }
    return node.kind == GraphNode.Kind.PRODUCT && node.isBase()
        ? monomial(Monomial.of(node))
        : Optional.empty();
  }

  private static Optional<Shape> norm(Combination sum) {
    if (!isPositiveSumOf(sum, term -> term.exponent() == 2)) {
      return Optional.empty();
    }
    double[] weights =
        each(sum, term -> sum.weightOf(term) * term.operand().scale() * term.operand().scale());
    double[] shifts = each(sum, term -> term.operand().shift() / term.operand().scale());
    return Optional.of(
        new Shape(
            cores(sum),
            (column, arguments) ->
                new NormShape(column, arguments, weights, shifts, sum.constant)));
  }

  private static Optional<Shape> logSumExp(Combination sum) {
    if (!isPositiveSumOf(sum, term -> term.calls(Exp.class))) {
      return Optional.empty();
    }
    double[] scales = each(sum, term -> term.operand().scale());
    double[] shifts = each(sum, term -> term.operand().shift() + Math.log(sum.weightOf(term)));
    return Optional.of(
        new Shape(
            cores(sum),
            (column, arguments) ->
                new LogSumExpShape(column, arguments, scales, shifts, sum.constant)));
  }

  private static Optional<Shape> monomial(Monomial monomial) {
    double[] exponents =
        monomial.exponents.values().stream().mapToDouble(Double::doubleValue).toArray();
    boolean inDomain = true;
    for (Map.Entry<GraphNode, Double> factor : monomial.exponents.entrySet()) {
      inDomain &=
          factor.getKey().isNonNegative() || (factor.getValue() > 0 && factor.getValue() % 2 == 0);
    }
    if (!inDomain || MonomialShape.sideOf(exponents) == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Shape(
            List.copyOf(monomial.exponents.keySet()),
            (column, arguments) -> new MonomialShape(column, arguments, exponents)));
  }

  private static boolean isPositiveSumOf(Combination sum, Predicate<GraphNode> kind) {
    for (Map.Entry<GraphNode, Double> term : sum.weights.entrySet()) {
      if (term.getValue() < 0 || !kind.test(term.getKey())) {
        return false;
      }
    }
    return sum.constant >= 0 && !sum.isConstant();
  }

  private static double[] each(Combination sum, ToDoubleFunction<GraphNode> property) {
    return sum.weights.keySet().stream().mapToDouble(property).toArray();
  }

  private static List<GraphNode> cores(Combination sum) {
    return sum.weights.keySet().stream().map(term -> term.operand().core()).toList();
  }
}
