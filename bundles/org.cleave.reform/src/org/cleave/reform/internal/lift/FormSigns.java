package org.cleave.reform.internal.lift;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cleave.model.Interval;
import org.cleave.model.internal.algebra.StatedNumbers;
import org.cleave.reform.internal.graph.Combination;
import org.cleave.reform.internal.graph.GraphNode;
import org.jspecify.annotations.Nullable;

/**
 * Proves that an affine form keeps one sign, from its variables' ranges and at most one linear row.
 */
final class FormSigns {
  /** A longer row seldom lies within a form, and every variable of it would list it. */
  private static final int LONGEST_ROW = 10;

  /** A variable that is in very many rows is tried in the first few. */
  private static final int MOST_ROWS = 50;

  private final List<Body> rows;
  private @Nullable Map<GraphNode, List<Body>> rowsByVariable;

  FormSigns(List<Body> rows) {
    this.rows = rows;
  }

  /**
   * Returns 1 if the form is never negative at a feasible point, −1 if never positive, and else 0.
   */
  int of(Combination form) {
    Interval range = Interval.of(form.constant);
    for (Map.Entry<GraphNode, Double> term : form.weights.entrySet()) {
      range = range.plus(term.getKey().range.times(term.getValue()));
    }
    for (GraphNode variable : form.weights.keySet()) {
      if (signOf(range) == 0) {
        for (Body row : rowsWith(variable)) {
          range = range.intersect(rangeWithout(variable, form, row));
        }
      }
    }
    return signOf(range);
  }

  private static int signOf(Interval range) {
    return range.lower() >= 0 ? 1 : range.upper() <= 0 ? -1 : 0;
  }

  /** Encloses the form, with a row put in for one of its variables. */
  private static Interval rangeWithout(GraphNode variable, Combination form, Body row) {
    Combination sum = row.sum();
    Interval share =
        Interval.of(form.weightOf(variable))
            .dividedBy(StatedNumbers.enclose(sum.weightOf(variable)));
    Interval range =
        StatedNumbers.enclose(row.lower(), row.upper(), StatedNumbers::encloseDerived)
            .minus(StatedNumbers.encloseDerived(sum.constant))
            .plus(Interval.of(-sum.error, sum.error))
            .times(share)
            .plus(form.constant);
    Set<GraphNode> others = new TreeSet<>(form.weights.keySet());
    others.addAll(sum.weights.keySet());
    others.remove(variable);
    for (GraphNode other : others) {
      Interval taken = share.times(StatedNumbers.enclose(sum.weightOf(other)));
      range = range.plus(other.range.times(Interval.of(form.weightOf(other)).minus(taken)));
    }
    return range;
  }

  private List<Body> rowsWith(GraphNode variable) {
    if (rowsByVariable == null) {
      rowsByVariable = new HashMap<>();
      for (Body row : rows) {
        if (row.sum().weights.size() <= LONGEST_ROW && row.sum().hasOnlyVariables()) {
          for (GraphNode held : row.sum().weights.keySet()) {
            rowsByVariable.computeIfAbsent(held, unused -> new ArrayList<>()).add(row);
          }
        }
      }
    }
    List<Body> all = rowsByVariable.getOrDefault(variable, List.of());
    return all.subList(0, Math.min(MOST_ROWS, all.size()));
  }
}
