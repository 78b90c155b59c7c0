package org.cleave.reform.internal.lift;

import java.util.Map;
import java.util.Optional;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.Graph;
import org.cleave.reform.internal.graph.GraphNode;
import org.cleave.reform.internal.graph.Sums;

/**
 * Recognizes a second-order cone that is written without its root. With S a positive sum of
 * squares, S ≤ t² becomes √S ≤ |t|, and S ≤ y·z becomes √(4S + (y − z)²) ≤ |y + z|. Where the signs
 * of t, or of y and z, are known, those rows are convex.
 */
final class Cones {
  private final Graph graph;
  private final Sums sums;

  Cones(Graph graph, Sums sums) {
    this.graph = graph;
    this.sums = sums;
  }

  /** Returns the row with a norm, which every point of the given row meets, if it is a cone. */
  Optional<Body> of(Body row) {
    if (row.sign() == 0) {
      return Optional.empty();
    }
    Combination squares = row.sum().times(row.sign());
    double side = row.sign() > 0 ? row.upper() : -row.lower();
    squares.constant = Rounding.addDown(Rounding.addDown(squares.constant, -side), -squares.error);
    squares.error = 0;
    GraphNode head = null;
    for (Map.Entry<GraphNode, Double> term : squares.weights.entrySet()) {
      if (term.getValue() < 0 && head == null) {
        head = term.getKey();
      } else if (term.getValue() < 0 || !isSquareOfForm(term.getKey())) {
        return Optional.empty();
      }
    }
    if (head == null || !(squares.constant >= 0)) {
      return Optional.empty();
    }
    double weight = -squares.weightOf(head);
    squares.weights.remove(head);
    if (isSquareOfForm(head)) {
      return straight(squares, weight, head.operand());
    }
    return squares.isConstant() ? Optional.empty() : rotated(squares, weight, head);
  }

  /** Rewrites S ≤ weight · t². */
  private Optional<Body> straight(Combination squares, double weight, GraphNode t) {
    int sign = signOf(t.range);
    return sign == 0
        ? Optional.empty()
        : Optional.of(normAtMost(squares, weight, new Combination().addOpened(sign, t)));
  }

  /** Rewrites S ≤ weight · y·z. */
  private Optional<Body> rotated(Combination squares, double weight, GraphNode product) {
    if (product.kind != GraphNode.Kind.PRODUCT
        || !product.operands.stream().allMatch(Cones::isForm)) {
      return Optional.empty();
    }
    GraphNode y = product.operands.get(0);
    GraphNode z = product.operands.get(1);
    int sign = signOf(y.range);
    Combination difference = new Combination().addOpened(1, y).addOpened(-1, z);
    if (sign == 0 || sign != signOf(z.range) || difference.isConstant()) {
      return Optional.empty();
    }
    Combination all = squares.times(4).add(weight, graph.power(graph.linear(difference), 2));
    return Optional.of(
        normAtMost(all, weight, new Combination().addOpened(sign, y).addOpened(sign, z)));
  }

  /** The root of the weight is raised by more than the norm's own scaling can round. */
  private Body normAtMost(Combination squares, double weight, Combination height) {
    Combination sum =
        squares.isConstant()
            ? Combination.of(Math.max(0, Rounding.below(Math.sqrt(squares.constant))))
            : Combination.of(1, graph.power(sums.close(squares), 0.5));
    double root = Rounding.above(Math.sqrt(weight));
    return new Body(sum.add(-root, height), Double.NEGATIVE_INFINITY, 0);
  }

  private static int signOf(Interval range) {
    return range.lower() >= 0 ? 1 : range.upper() <= 0 ? -1 : 0;
  }

  private static boolean isSquareOfForm(GraphNode node) {
    return node.exponent() == 2 && isForm(node.operand());
  }

  private static boolean isForm(GraphNode node) {
    return new Combination().addOpened(1, node).hasOnlyVariables();
  }
}
