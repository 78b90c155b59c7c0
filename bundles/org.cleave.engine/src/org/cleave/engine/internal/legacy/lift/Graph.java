package org.cleave.engine.internal.legacy.lift;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.engine.internal.legacy.curve.DeclaredFunction;
import org.cleave.model.Interval;
import org.cleave.model.MathFunction;
import org.cleave.model.internal.function.Extremum;
import org.cleave.model.internal.function.FixedPower;
import org.cleave.model.internal.function.UnaryFunction;
import org.jspecify.annotations.Nullable;

/** The nodes of a problem, each made once. */
final class Graph {
  private final List<Node> nodes = new ArrayList<>();
  private final Map<List<Object>, Node> known = new HashMap<>();
  private final Map<MathFunction, DeclaredFunction> declared = new HashMap<>();

  Graph(List<Interval> variableRanges) {
    for (Interval range : variableRanges) {
      nodes.add(new Node(nodes.size(), Node.Kind.VARIABLE, List.of(), List.of(), 0, null, range));
    }
  }

  Node node(int id) {
    return nodes.get(id);
  }

  Node linear(Combination sum) {
    if (sum.isSingle() && sum.weights.firstEntry().getValue() == 1) {
      return sum.weights.firstKey();
    }
    Interval range = Interval.of(sum.constant);
    for (Map.Entry<Node, Double> term : sum.weights.entrySet()) {
      range = range.plus(term.getKey().range.times(term.getValue()));
    }
    return intern(
        Node.Kind.LINEAR,
        List.copyOf(sum.weights.keySet()),
        List.copyOf(sum.weights.values()),
        sum.constant + 0.0,
        null,
        range);
  }

  Node product(Node a, Node b) {
    List<Node> factors = a.id <= b.id ? List.of(a, b) : List.of(b, a);
    return intern(Node.Kind.PRODUCT, factors, List.of(), 0, null, a.range.times(b.range));
  }

  Node power(Node base, double exponent) {
    return exponent == 1 ? base : call(new FixedPower(exponent), List.of(base));
  }

  Node call(MathFunction function, List<Node> operands) {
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
    return intern(Node.Kind.CALL, List.copyOf(operands), List.of(), 0, bounded, range);
  }

  private Node intern(
      Node.Kind kind,
      List<Node> operands,
      List<Double> weights,
      double constant,
      @Nullable MathFunction function,
      Interval range) {
    List<Object> key = key(kind, operands, weights, constant, function);
    Node node = known.get(key);
    if (node == null) {
      node = new Node(nodes.size(), kind, operands, weights, constant, function, range);
      nodes.add(node);
      known.put(key, node);
    }
    return node;
  }

  /** A built-in function is known by its name; two contributed ones may share a name. */
  private static List<Object> key(
      Node.Kind kind,
      List<Node> operands,
      List<Double> weights,
      double constant,
      @Nullable MathFunction function) {
    boolean builtIn =
        function instanceof Extremum
            || (function instanceof UnaryFunction && !(function instanceof DeclaredFunction));
    Object operation = function == null ? kind : builtIn ? function.name() : function;
    return List.of(operation, operands, weights, constant);
  }
}
