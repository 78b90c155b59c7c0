package org.cleave.reform.internal.lift;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.Graph;
import org.cleave.reform.internal.graph.GraphNode;
import org.cleave.reform.internal.graph.Sums;

/**
 * Recognizes a second-order cone that is written without its root. With S a positive sum of
 * squares, S ≤ t² becomes √S ≤ |t|, and S ≤ y·z becomes √(4S + (y − z)²) ≤ |y + z|. Where the signs
 * of t, or of y and z, are known, those rows are convex. A cone whose squares are multiplied out
 * gets them back by its {@link ConeAxis}.
 */
final class Cones {
  /** The right side of a completed cone grows by this share, far more than completing can round. */
  private static final double COMPLETION_MARGIN = 1e-12;

  private final Graph graph;
  private final Sums sums;
  private final FormSigns signs;

  Cones(Graph graph, Sums sums, List<Body> rows) {
    signs = new FormSigns(rows);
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
    return ofSquares(squares.times(1))
        .or(() -> ConeAxis.of(squares).flatMap(axis -> completed(squares, axis)));
  }

  /** Rewrites q ≤ 0 as q + weight · t² ≤ weight · t², if the left side is then a sum of squares. */
  private Optional<Body> completed(Combination quadratic, ConeAxis axis) {
    int sign = signs.of(axis.height());
    if (sign == 0) {
      return Optional.empty();
    }
    GraphNode square = graph.power(graph.linear(axis.height()), 2);
    Combination squares = sums.body(quadratic.times(1).add(axis.weight(), square), 1);
    boolean isConvex =
        squares.constant >= -squares.error
            && squares.weights.entrySet().stream()
                .allMatch(term -> term.getValue() > 0 && isSquareOfForm(term.getKey()));
    if (!isConvex) {
      return Optional.empty();
    }
    // At the apex the constants cancel, and the root magnifies what rounding leaves of them.
    double least = Rounding.addDown(squares.constant, -squares.error);
    squares.constant = Math.max(0, least);
    Body cone =
        normAtMost(squares, axis.weight() * (1 + COMPLETION_MARGIN), axis.height().times(sign));
    return Optional.of(
        new Body(cone.sum(), cone.lower(), least < 0 ? Rounding.above(Math.sqrt(-least)) : 0));
  }

  private Optional<Body> ofSquares(Combination squares) {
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
    int sign = signs.of(formOf(t));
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
    int sign = signs.of(formOf(y));
    Combination difference = new Combination().addOpened(1, y).addOpened(-1, z);
    if (sign == 0 || sign != signs.of(formOf(z)) || difference.isConstant()) {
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

  private static boolean isSquareOfForm(GraphNode node) {
    return node.exponent() == 2 && isForm(node.operand());
  }

  static Combination formOf(GraphNode node) {
    return new Combination().addOpened(1, node);
  }

  static boolean isForm(GraphNode node) {
    return formOf(node).hasOnlyVariables();
  }
}
