package org.cleave.engine.internal.cuts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.range.WholeNumbers;

/** Gomory's (1960) mixed-integer cut is the rounding of a row of the simplex tableau. */
final class GomoryCuts {
  private static final double LEAST_FRACTION = 0.005;

  /** A multiplier under this share of the largest is the factorization's noise. */
  private static final double NOISE = 1e-11;

  /** A sum of this many times the entries that a cut may have would give too dense a cut. */
  private static final double MOST_FILL = 5;

  private static final long ENTRY_WORK = 10;

  private final Activities space;
  private final VariableBounds bounds;
  private final MixedIntegerRounding rounding;
  private final Work work;
  private final RowCombination sum;

  GomoryCuts(Activities space, VariableBounds bounds, MixedIntegerRounding rounding, Work work) {
    this.space = space;
    this.bounds = bounds;
    this.rounding = rounding;
    this.work = work;
    sum = new RowCombination(space.count());
  }

  /** Rounds the rows of so many of the most fractional integers. */
  void separate(Simplex simplex, int mostRows, double mostEntries) {
    List<Integer> fractional = new ArrayList<>();
    for (int j = 0; j < space.columnCount; j++) {
      if (space.integer[j]
          && WholeNumbers.distance(space.value[j]) > LEAST_FRACTION
          && simplex.isBasic(j)) {
        fractional.add(j);
      }
    }
    fractional.sort(Comparator.comparingDouble(j -> -WholeNumbers.distance(space.value[j])));
    for (int column : fractional.subList(0, Math.min(mostRows, fractional.size()))) {
      work.add(simplex.pivotWork());
      if (add(simplex.inverseRow(column), MOST_FILL * mostEntries)) {
        bounds.substitute(sum);
        rounding.separate(sum, 1);
      }
    }
  }

  private boolean add(Row multipliers, double mostEntries) {
    double largest = 0;
    for (int k = 0; k < multipliers.size(); k++) {
      largest = Math.max(largest, Math.abs(multipliers.value(k)));
    }
    sum.clear();
    for (int k = 0; k < multipliers.size() && sum.size() <= mostEntries; k++) {
      if (Math.abs(multipliers.value(k)) > NOISE * largest) {
        space.addEquation(multipliers.column(k), multipliers.value(k), sum);
        work.add(ENTRY_WORK * space.rows.get(multipliers.column(k)).size());
      }
    }
    return sum.size() <= mostEntries;
  }
}
