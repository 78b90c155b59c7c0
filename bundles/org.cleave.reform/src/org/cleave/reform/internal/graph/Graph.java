package org.cleave.reform.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.function.Exp;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.cleave.reform.internal.curve.DeclaredFunction;
import org.jspecify.annotations.Nullable;

/** The nodes of a problem, each made once. */
public final class Graph {
  private final List<GraphNode> nodes = new ArrayList<>();
  private final Map<List<Object>, GraphNode> known = new HashMap<>();
  private final Map<MathFunction, DeclaredFunction> declared = new HashMap<>();

  /** Whether products are rewritten, and shapes sought, by way of their logarithms. */
  public final boolean usesLogarithms;

  public Graph(List<Interval> variableRanges, boolean usesLogarithms) {
    this.usesLogarithms = usesLogarithms;
    for (Interval range : variableRanges) {
      nodes.add(
          new GraphNode(
              nodes.size(), GraphNode.Kind.VARIABLE, List.of(), List.of(), 0, null, range));
    }
  }

  public GraphNode node(int id) {
    return nodes.get(id);
  }

  int size() {
    return nodes.size();
  }

  public GraphNode linear(Combination sum) {
    if (sum.isSingle() && sum.weights.firstEntry().getValue() == 1) {
      return sum.weights.firstKey();
    }
    Interval range = Interval.of(sum.constant);
    for (Map.Entry<GraphNode, Double> term : sum.weights.entrySet()) {
      range = range.plus(term.getKey().range.times(term.getValue()));
    }
    return intern(
        GraphNode.Kind.LINEAR,
        List.copyOf(sum.weights.keySet()),
        List.copyOf(sum.weights.values()),
        sum.constant + 0.0,
        null,
        range);
  }

  public GraphNode product(GraphNode a, GraphNode b) {
    List<GraphNode> factors = a.id <= b.id ? List.of(a, b) : List.of(b, a);
    return intern(GraphNode.Kind.PRODUCT, factors, List.of(), 0, null, a.range.times(b.range));
  }

  public GraphNode power(GraphNode base, double exponent) {
    return exponent == 1 ? base : call(new FixedPower(exponent), List.of(base));
  }

  public GraphNode call(MathFunction function, List<GraphNode> operands) {
    MathFunction bounded = function;
    if (operands.size() == 1
        && !(function instanceof UnaryFunction || function instanceof Extremum)) {
      bounded = declared.computeIfAbsent(function, DeclaredFunction::new);
    }
    List<Interval> ranges = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      ranges.add(operands.get(i).range.intersect(bounded.domain(i)));
    }
    Interval range = ranges.contains(Interval.EMPTY) ? Interval.EMPTY : bounded.range(ranges);
    if (bounded instanceof Exp && ranges.get(0).upper() <= 0) {
      // No rounding may cost 1 − exp(t) its sign.
      range = range.intersect(Interval.of(0, 1));
    }
    return intern(GraphNode.Kind.CALL, List.copyOf(operands), List.of(), 0, bounded, range);
  }

  private GraphNode intern(
      GraphNode.Kind kind,
      List<GraphNode> operands,
      List<Double> weights,
      double constant,
      @Nullable MathFunction function,
      Interval range) {
    List<Object> key = key(kind, operands, weights, constant, function);
    GraphNode node = known.get(key);
    if (node == null) {
      node = new GraphNode(nodes.size(), kind, operands, weights, constant, function, range);
      nodes.add(node);
      known.put(key, node);
    }
    return node;
  }

  public static boolean isBuiltIn(MathFunction function) {
    return function instanceof Extremum
        || (function instanceof UnaryFunction && !(function instanceof DeclaredFunction));
  }

  /** A built-in function is known by its name; two contributed ones may share a name. */
  private static List<Object> key(
      GraphNode.Kind kind,
      List<GraphNode> operands,
      List<Double> weights,
      double constant,
      @Nullable MathFunction function) {
    Object operation = function == null ? kind : isBuiltIn(function) ? function.name() : function;
    return List.of(operation, operands, weights, constant);
  }
}
