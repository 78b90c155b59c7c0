package org.cleave.reform.internal.magnitude;

import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cleave.numerics.internal.lp.Row;

/**
 * Σ coefficient · log |quantity| ≤ limit. It is claimed only where none of its quantities is zero,
 * also one whose coefficient has cancelled.
 */
public record Inequality(SortedMap<Integer, Double> coefficients, double limit) {
  public static Inequality atMost(double limit) {
    return new Inequality(Collections.emptySortedMap(), limit);
  }

  /** Adds a term on the left. */
  public Inequality plus(double coefficient, int quantity) {
    SortedMap<Integer, Double> sum = new TreeMap<>(coefficients);
    sum.merge(quantity, coefficient, Double::sum);
    return new Inequality(sum, limit);
  }

  boolean appliesTo(BitSet nonzero) {
    return coefficients.keySet().stream().allMatch(nonzero::get);
  }

  /** Returns by how much some logarithms pass the limit. */
  double excessAt(double[] logarithms) {
    double excess = -limit;
    for (Map.Entry<Integer, Double> term : coefficients.entrySet()) {
      excess += term.getValue() * logarithms[term.getKey()];
    }
    return excess;
  }

  Row toRow() {
    SortedMap<Integer, Double> entries = new TreeMap<>(coefficients);
    entries.values().removeIf(value -> value == 0);
    return new Row(
        entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
        entries.values().stream().mapToDouble(Double::doubleValue).toArray(),
        Double.NEGATIVE_INFINITY,
        limit);
  }
}
