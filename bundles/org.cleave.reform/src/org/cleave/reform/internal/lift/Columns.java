package org.cleave.reform.internal.lift;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.Log;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.curve.Curve;
import org.cleave.reform.internal.curve.Entropy;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.Graph;
import org.cleave.reform.internal.graph.GraphNode;
import org.cleave.reform.internal.graph.Shapes;
import org.cleave.reform.internal.term.ConvexShape;
import org.cleave.reform.internal.term.CurveTerm;
import org.cleave.reform.internal.term.DeclaredTerm;
import org.cleave.reform.internal.term.ExtremumTerm;
import org.cleave.reform.internal.term.LinearTerm;
import org.cleave.reform.internal.term.LogProductTerm;
import org.cleave.reform.internal.term.ProductTerm;
import org.cleave.reform.internal.term.QuotientTerm;
import org.cleave.reform.internal.term.SquareTerm;
import org.cleave.reform.internal.term.Term;

/** Chooses the nodes that become columns, numbers them, and makes the term that defines each. */
final class Columns {
  private final Graph graph;
  private final int variableCount;

  /** The columns after the variables, whose own columns are their ids. */
  private final TreeMap<GraphNode, Integer> positions = new TreeMap<>();

  Columns(Graph graph, int variableCount) {
    this.graph = graph;
    this.variableCount = variableCount;
  }

  /** Gives a column to each term of a combination, and to all that their definitions use. */
  void require(Combination sum) {
    Deque<GraphNode> pending = new ArrayDeque<>(sum.weights.keySet());
    while (!pending.isEmpty()) {
      GraphNode node = pending.pop();
      if (node.id >= variableCount && positions.putIfAbsent(node, -1) == null) {
        pending.addAll(inputsOf(node));
        Shapes.of(node, graph).ifPresent(shape -> pending.addAll(shape.operands()));
      }
    }
  }

  /** Numbers the columns, each after its arguments, and returns their nodes. */
  List<GraphNode> number() {
    List<GraphNode> nodes =
        Stream.concat(
                IntStream.range(0, variableCount).mapToObj(graph::node),
                positions.keySet().stream())
            .toList();
    for (int column = variableCount; column < nodes.size(); column++) {
      positions.put(nodes.get(column), column);
    }
    return nodes;
  }

  AffineForm formOf(Combination sum) {
    Map<Integer, Double> coefficients = new HashMap<>(2 * sum.weights.size());
    sum.weights.forEach((node, weight) -> coefficients.put(of(node), weight));
    if (!Double.isFinite(sum.constant)
        || !coefficients.values().stream().allMatch(Double::isFinite)) {
      throw new OverflowException(
          "a coefficient overflows once the model is multiplied out; rescale the model");
    }
    return AffineForm.of(sum.constant, coefficients);
  }

  Optional<ConvexShape> shapeOf(GraphNode node) {
    return Shapes.of(node, graph).map(shape -> shape.maker().apply(of(node), of(shape.operands())));
  }

  Term termOf(GraphNode node, Work work) {
    int column = of(node);
    List<GraphNode> inputs = inputsOf(node);
    int[] in = of(inputs);
    if (isSquare(node)) {
      double shift = node.operand().shift() / node.operand().scale();
      return new SquareTerm(column, in[0], shift, node.operand().roundingOf(shift));
    } else if (isCurve(node)) {
      Curve curve = new Curve(CurveFormulas.of(node, work));
      return new CurveTerm(column, in[0], curve);
    } else if (node.function instanceof Extremum extremum) {
      return new ExtremumTerm(column, extremum, in);
    } else if (node.function != null) {
      return new DeclaredTerm(column, node.function, in);
    } else if (node.kind == GraphNode.Kind.PRODUCT) {
      if (in.length == 2) {
        return new ProductTerm(column, in[0], in[1]);
      }
      return inputs.get(1).calls(Log.class)
          ? new LogProductTerm(column, in[0], in[1], in[2], in[3])
          : new QuotientTerm(column, in[0], in[1], in[2]);
    }
    Combination sum = Combination.of(node.constant);
    for (int i = 0; i < in.length; i++) {
      sum.add(node.weights.get(i), node.operands.get(i));
    }
    return new LinearTerm(column, formOf(sum), node::roundingOf);
  }

  /** Lists the nodes whose columns a node's term is made from, in its constructor's order. */
  private List<GraphNode> inputsOf(GraphNode node) {
    if (isCurve(node)) {
      return List.of(node.base);
    }
    for (int i = 0; node.kind == GraphNode.Kind.PRODUCT && i < 2; i++) {
      GraphNode factor = node.operands.get(i);
      GraphNode other = node.operands.get(1 - i);
      if (other.calls(Log.class)
          && factor.kind == GraphNode.Kind.VARIABLE
          && factor.isNonNegative()) {
        return List.of(factor, other, other.operand(), graph.call(new Entropy(), List.of(factor)));
      } else if (other.exponent() == -1) {
        return List.of(factor, other, other.operand());
      }
    }
    return node.operands;
  }

  private static boolean isCurve(GraphNode node) {
    return !node.isBase() && !node.isImage();
  }

  private static boolean isSquare(GraphNode node) {
    return node.exponent() == 2
        && node.operand().core().isBase()
        && Math.abs(node.operand().scale()) == 1
        && !node.isBase();
  }

  private int of(GraphNode node) {
    return node.id < variableCount ? node.id : Objects.requireNonNull(positions.get(node));
  }

  private int[] of(List<GraphNode> nodes) {
    int[] columns = new int[nodes.size()];
    Arrays.setAll(columns, i -> of(nodes.get(i)));
    return columns;
  }
}
