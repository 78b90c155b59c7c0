package org.cleave.general.internal.integer;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cleave.engine.internal.core.Probing;
import org.cleave.engine.spi.Budget;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.Simplex;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;

/** One round of the cuts that integer columns allow, at the optimum of a linear program. */
public final class IntegerCuts {
  private static final int MOST_GOMORY = 100;
  private static final double LEAST_GOMORY_FRACTION = 0.02;

  /** A multiplier under this share of the largest is the factorization's noise. */
  private static final double NOISE = 1e-11;

  /** A round adds at most this many cuts, and one for every so many columns. */
  private static final int FREE_CUTS = 50;

  private static final int COLUMNS_PER_CUT = 5;

  private final Simplex simplex;
  private final int[] integers;
  private final Probing probing;
  private final Budget budget;

  public IntegerCuts(Simplex simplex, int[] integers, Probing probing, Budget budget) {
    this.simplex = simplex;
    this.integers = integers.clone();
    this.probing = probing;
    this.budget = budget;
  }

  /**
   * Returns cuts that hold at every feasible point of a box, and cut off the last solution.
   *
   * @param rows all rows of the program that the simplex has just solved
   * @param modelRows how many of them come before the cuts
   */
  public List<Row> separate(List<Row> rows, int modelRows, Box box, double[] point) {
    CutSelection selection = new CutSelection(box, point);
    Activities space = new Activities(rows, box, point);
    MixedIntegerRounding rounding = new MixedIntegerRounding(space, selection);
    new ProbingCuts(probing, box, point, selection).separate(integers);
    budget.check();
    rows.subList(0, modelRows).forEach(new Covers(box, point, selection)::separate);
    budget.check();
    new RowAggregation(space, selection, rounding).separate(modelRows);
    separateGomory(space, rounding);
    return selection.best(FREE_CUTS + box.size() / COLUMNS_PER_CUT);
  }

  /** Gomory's (1960) mixed-integer cut is the rounding of a row of the simplex tableau. */
  private void separateGomory(Activities space, MixedIntegerRounding rounding) {
    List<Integer> fractional =
        IntStream.range(0, space.columnCount)
            .filter(
                j ->
                    space.integer[j]
                        && WholeNumbers.distance(space.value[j]) > LEAST_GOMORY_FRACTION)
            .filter(simplex::isBasic)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -WholeNumbers.distance(space.value[j])))
            .limit(MOST_GOMORY)
            .toList();
    Inequality sum = new Inequality(space.count());
    for (int column : fractional) {
      budget.check();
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
