package org.cleave.engine.internal.logic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cleave.model.Interval;
import org.cleave.model.Sum;
import org.cleave.model.Variable;

/**
 * Rows for an alldiff whose ranges are too wide to have a binary for each value. Of whole numbers
 * that differ, the one of rank k lies at least k above the least. So each lies above a mix of the
 * ranks' least values, with weights that form an assignment. That has all the inequalities of
 * Williams and Yan (2001) on subsets, in n² columns for each side. With binary weights a narrowed
 * variable gives up the ranks beyond its range, and a rank that nobody can hold is seen.
 */
final class RankRows {
  /** More variables share their ranks freely, as so many binaries would hinder the heuristics. */
  private static final int MOST_WHOLE_RANKS = 40;

  private RankRows() {}

  /** Adds the rows of one side for variables with their shifts: 1 from below, and −1 from above. */
  static void add(Map<Variable, Double> shifts, int sign, Rewrite rewrite) {
    double[] least = leastByRank(shifts, sign);
    if (!Arrays.stream(least).allMatch(AllDifferent::isSmallWhole)) {
      return;
    }
    List<Sum.Builder> holders = new ArrayList<>();
    shifts.forEach((x, shift) -> holders.add(Sum.builder()));
    shifts.forEach(
        (x, shift) -> {
          Sum.Builder whole = Sum.builder();
          Sum.Builder lead = Sum.builder().add(sign, x);
          for (int k = 0; k < least.length; k++) {
            int rank = k;
            Variable weight =
                rewrite.variable(
                    rewrite.owner + ".rank",
                    Interval.of(0, 1),
                    least.length <= MOST_WHOLE_RANKS,
                    values -> rankOf(x, shifts, sign, values) == rank ? 1 : 0);
            whole.add(weight);
            holders.get(k).add(weight);
            lead.add(least[0] - least[k], weight);
          }
          rewrite.add(whole.build().equalTo(1));
          rewrite.add(lead.build().atLeast(least[0] - sign * shift));
        });
    holders.forEach(sum -> rewrite.add(sum.build().equalTo(1)));
  }

  private static double[] leastByRank(Map<Variable, Double> shifts, int sign) {
    double[] least =
        shifts.entrySet().stream()
            .mapToDouble(
                each ->
                    sign
                        * ((sign > 0 ? each.getKey().lower() : each.getKey().upper())
                            + each.getValue()))
            .sorted()
            .toArray();
    for (int k = 1; k < least.length; k++) {
      least[k] = Math.max(least[k], least[k - 1] + 1);
    }
    return least;
  }

  private static long rankOf(
      Variable x, Map<Variable, Double> shifts, int sign, Projection.Values values) {
    double own = sign * (values.of(x) + shifts.getOrDefault(x, 0.0));
    return shifts.entrySet().stream()
        .filter(other -> sign * (values.of(other.getKey()) + other.getValue()) < own)
        .count();
  }
}
