package org.cleave.reform.internal.lift;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.cleave.model.internal.function.Log;
import org.cleave.reform.internal.curve.Entropy;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.Graph;
import org.cleave.reform.internal.graph.GraphNode;

/**
 * Finds linear equations among the products of a problem, which their separate envelopes miss: a
 * linear equation times a factor that multiplies its variables anyway (the reformulation of Sherali
 * and Alameddine, 1992, where it needs few new products), and m · log m = Σ mᵢ · xᵢ · log m.
 */
final class Identities {
  private static final int MAX_LENGTH = 40;

  private final Graph graph;
  private final Map<GraphNode, Set<GraphNode>> partners = new TreeMap<>();

  /** Takes the nodes that the problem uses. */
  Identities(Graph graph, Collection<GraphNode> used) {
    this.graph = graph;
    used.forEach(this::note);
  }

  private void note(GraphNode node) {
    if (node.kind == GraphNode.Kind.PRODUCT && node.isBase()) {
      link(node.operand(), node.operands.get(1));
      link(node.operands.get(1), node.operand());
    } else if (node.exponent() == 2 && node.operand().kind == GraphNode.Kind.VARIABLE) {
      link(node.operand(), node.operand());
    }
  }

  private void link(GraphNode factor, GraphNode partner) {
    partners.computeIfAbsent(factor, f -> new TreeSet<>()).add(partner);
  }

  /** Returns combinations that are zero, given linear ones that are. */
  List<Combination> from(List<Combination> equations) {
    List<Combination> identities = new ArrayList<>();
    Set<List<Object>> done = new HashSet<>();
    multiply(equations, done, identities);
    // A product that one equation has brought in may complete another.
    identities.forEach(identity -> identity.weights.keySet().forEach(this::note));
    multiply(equations, done, identities);
    addEntropies(identities);
    return identities;
  }

  private void multiply(
      List<Combination> equations, Set<List<Object>> done, List<Combination> identities) {
    for (Combination equation : equations) {
      Set<GraphNode> factors = new TreeSet<>();
      equation
          .weights
          .keySet()
          .forEach(variable -> factors.addAll(partners.getOrDefault(variable, Set.of())));
      for (GraphNode factor : factors) {
        if (isMostlyKnown(factor, equation) && done.add(List.of(factor, equation))) {
          identities.add(product(factor, equation));
        }
      }
    }
  }

  private void addEntropies(List<Combination> identities) {
    for (GraphNode factor : partners.keySet()) {
      if (factor.calls(Log.class)) {
        Combination form = new Combination().addOpened(1, factor.operand());
        if (form.weights.size() > 1 && form.hasOnlyVariables() && isMostlyKnown(factor, form)) {
          identities.add(product(factor, form).add(-1, graph.call(new Entropy(), factor.operands)));
        }
      }
    }
  }

  private boolean isMostlyKnown(GraphNode factor, Combination form) {
    int missing = 0;
    for (GraphNode variable : form.weights.keySet()) {
      missing += partners.getOrDefault(factor, Set.of()).contains(variable) ? 0 : 1;
    }
    return form.weights.size() <= MAX_LENGTH && 3 * missing <= form.weights.size();
  }

  private Combination product(GraphNode factor, Combination form) {
    Combination product = Combination.of(form.constant, factor);
    for (Map.Entry<GraphNode, Double> term : form.weights.entrySet()) {
      GraphNode variable = term.getKey();
      product.add(
          term.getValue(),
          variable.equals(factor) ? graph.power(factor, 2) : graph.product(factor, variable));
    }
    return product;
  }
}
