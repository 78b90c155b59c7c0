package org.cleave.engine.internal.cuts;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.cleave.reform.internal.range.WholeNumbers;

/** Gomory's (1960) mixed-integer cut is the rounding of a row of the simplex tableau. */
final class GomoryCuts {
  private static final int MOST_ROWS = 100;
  private static final double LEAST_FRACTION = 0.02;

  /** A multiplier under this share of the largest is the factorization's noise. */
  private static final double NOISE = 1e-11;

  private GomoryCuts() {}

  static void separate(
      Simplex simplex, Activities space, MixedIntegerRounding rounding, Work work) {
    List<Integer> fractional =
        IntStream.range(0, space.columnCount)
            .filter(j -> space.integer[j] && WholeNumbers.distance(space.value[j]) > LEAST_FRACTION)
            .filter(simplex::isBasic)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -WholeNumbers.distance(space.value[j])))
            .limit(MOST_ROWS)
            .toList();
    RowCombination sum = new RowCombination(space.count());
    for (int column : fractional) {
      work.add(simplex.pivotWork());
      Row multipliers = simplex.inverseRow(column);
      double largest = 0;
      for (int k = 0; k < multipliers.size(); k++) {
        largest = Math.max(largest, Math.abs(multipliers.value(k)));
      }
      sum.clear();
      for (int k = 0; k < multipliers.size(); k++) {
        if (Math.abs(multipliers.value(k)) > NOISE * largest) {
          space.addEquation(multipliers.column(k), multipliers.value(k), sum);
        }
      }
      rounding.separate(sum, 1);
    }
  }
}
