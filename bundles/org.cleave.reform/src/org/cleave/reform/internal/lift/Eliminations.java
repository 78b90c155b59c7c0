package org.cleave.reform.internal.lift;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cleave.model.Interval;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.GraphNode;

/**
 * Combines two nonlinear rows so that a variable without bounds cancels. From y = x³ and y = x²
 * comes x³ − x² = 0, a function of one variable whose growth bounds x; apart, neither row does.
 */
final class Eliminations {
  private static final int MAX_ROWS_PER_VARIABLE = 4;

  private Eliminations() {}

  /** Returns implied rows in which terms of one unbounded base meet. */
  static List<Body> of(List<Body> rows) {
    Map<GraphNode, List<Body>> rowsOf = new TreeMap<>();
    for (Body row : rows) {
      for (GraphNode term :
          row.sum().hasOnlyVariables() ? Set.<GraphNode>of() : row.sum().weights.keySet()) {
        if (term.kind == GraphNode.Kind.VARIABLE && !term.range.isBounded()) {
          rowsOf.computeIfAbsent(term, t -> new ArrayList<>()).add(row);
        }
      }
    }
    List<Body> implied = new ArrayList<>();
    rowsOf.forEach(
        (variable, users) -> {
          for (int a = 0; users.size() <= MAX_ROWS_PER_VARIABLE && a < users.size(); a++) {
            for (int b = 0; b < a; b++) {
              if (shareUnboundedBase(users.get(a).sum(), users.get(b).sum())) {
                implied.add(cancel(variable, users.get(a), users.get(b)));
              }
            }
          }
        });
    implied.removeIf(row -> Double.isInfinite(row.lower()) && Double.isInfinite(row.upper()));
    return implied;
  }

  private static Body cancel(GraphNode variable, Body first, Body second) {
    double factor = -first.sum().weightOf(variable) / second.sum().weightOf(variable);
    Combination sum = first.sum().times(1).add(factor, second.sum());
    sum.weights.remove(variable);
    Interval sides =
        Interval.of(second.lower(), second.upper())
            .times(factor)
            .plus(Interval.of(first.lower(), first.upper()));
    return new Body(sum, sides.lower(), sides.upper());
  }

  private static boolean shareUnboundedBase(Combination first, Combination second) {
    Set<GraphNode> bases = new HashSet<>();
    for (GraphNode term : first.weights.keySet()) {
      if (!term.isBase() && !term.base.range.isBounded()) {
        bases.add(term.base);
      }
    }
    return second.weights.keySet().stream()
        .anyMatch(term -> !term.isBase() && bases.contains(term.base));
  }
}
