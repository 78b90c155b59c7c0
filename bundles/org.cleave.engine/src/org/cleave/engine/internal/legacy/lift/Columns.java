package org.cleave.engine.internal.legacy.lift;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.cleave.engine.UnsupportedProblemException;
import org.cleave.engine.internal.legacy.algebra.AffineForm;
import org.cleave.engine.internal.legacy.curve.Curve;
import org.cleave.engine.internal.legacy.curve.Entropy;
import org.cleave.engine.internal.legacy.term.ConvexShape;
import org.cleave.engine.internal.legacy.term.CurveTerm;
import org.cleave.engine.internal.legacy.term.DeclaredTerm;
import org.cleave.engine.internal.legacy.term.ExtremumTerm;
import org.cleave.engine.internal.legacy.term.LinearTerm;
import org.cleave.engine.internal.legacy.term.LogProductTerm;
import org.cleave.engine.internal.legacy.term.ProductTerm;
import org.cleave.engine.internal.legacy.term.QuotientTerm;
import org.cleave.engine.internal.legacy.term.SquareTerm;
import org.cleave.engine.internal.legacy.term.Term;
import org.cleave.engine.spi.Budget;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.Log;

/** Chooses the nodes that become columns, numbers them, and makes the term that defines each. */
final class Columns {
  private final Graph graph;
  private final int variableCount;
  private final TreeMap<Node, Integer> positions = new TreeMap<>();

  Columns(Graph graph, int variableCount) {
    this.graph = graph;
    this.variableCount = variableCount;
    for (int j = 0; j < variableCount; j++) {
      positions.put(graph.node(j), j);
    }
  }

  /** Gives a column to each term of a combination, and to all that their definitions use. */
  void require(Combination sum) {
    Deque<Node> pending = new ArrayDeque<>(sum.weights.keySet());
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (positions.putIfAbsent(node, -1) == null) {
        pending.addAll(inputsOf(node));
        Shapes.of(node).ifPresent(shape -> pending.addAll(shape.operands()));
      }
    }
  }

  /** Numbers the columns, each after its arguments, and returns their nodes. */
  List<Node> number() {
    List<Node> nodes = List.copyOf(positions.keySet());
    for (int column = variableCount; column < nodes.size(); column++) {
      positions.put(nodes.get(column), column);
    }
    return nodes;
  }

  AffineForm formOf(Combination sum) {
    Map<Integer, Double> coefficients = new HashMap<>();
    sum.weights.forEach((node, weight) -> coefficients.put(of(node), weight));
    if (!Double.isFinite(sum.constant)
        || !coefficients.values().stream().allMatch(Double::isFinite)) {
      throw new UnsupportedProblemException(
          "a coefficient overflows once the model is multiplied out; rescale the model");
    }
    return AffineForm.of(sum.constant, coefficients);
  }

  Optional<ConvexShape> shapeOf(Node node) {
    return Shapes.of(node).map(shape -> shape.maker().apply(of(node), of(shape.operands())));
  }

  Term termOf(Node node, Budget budget) {
    int column = of(node);
    List<Node> inputs = inputsOf(node);
    int[] in = of(inputs);
    if (isSquare(node)) {
      return new SquareTerm(column, in[0], node.operand().shift() / node.operand().scale());
    } else if (isCurve(node)) {
      return new CurveTerm(column, in[0], new Curve(Formulas.of(node, budget)));
    } else if (node.function instanceof Extremum extremum) {
      return new ExtremumTerm(column, extremum, in);
    } else if (node.function != null) {
      return new DeclaredTerm(column, node.function, in);
    } else if (node.kind == Node.Kind.PRODUCT) {
      if (in.length == 2) {
        return new ProductTerm(column, in[0], in[1]);
      }
      return inputs.get(1).calls(Log.class)
          ? new LogProductTerm(column, in[0], in[1], in[3])
          : new QuotientTerm(column, in[0], in[1], in[2]);
    }
    Combination sum = Combination.of(node.constant);
    for (int i = 0; i < in.length; i++) {
      sum.add(node.weights.get(i), node.operands.get(i));
    }
    return new LinearTerm(column, formOf(sum));
  }

  /** Lists the nodes whose columns a node's term is made from, in its constructor's order. */
  private List<Node> inputsOf(Node node) {
    if (isCurve(node)) {
      return List.of(node.base);
    }
    for (int i = 0; node.kind == Node.Kind.PRODUCT && i < 2; i++) {
      Node factor = node.operands.get(i);
      Node other = node.operands.get(1 - i);
      if (other.calls(Log.class) && factor.kind == Node.Kind.VARIABLE && factor.isNonNegative()) {
        return List.of(factor, other, other.operand(), graph.call(new Entropy(), List.of(factor)));
      } else if (other.exponent() == -1) {
        return List.of(factor, other, other.operand());
      }
    }
    return node.operands;
  }

  private static boolean isCurve(Node node) {
    return !node.isBase() && !node.isImage();
  }

  private static boolean isSquare(Node node) {
    return node.exponent() == 2
        && node.operand().core().isBase()
        && Math.abs(node.operand().scale()) == 1
        && !node.isBase();
  }

  private int of(Node node) {
    return Objects.requireNonNull(positions.get(node));
  }

  private int[] of(List<Node> nodes) {
    int[] columns = new int[nodes.size()];
    Arrays.setAll(columns, i -> of(nodes.get(i)));
    return columns;
  }
}
