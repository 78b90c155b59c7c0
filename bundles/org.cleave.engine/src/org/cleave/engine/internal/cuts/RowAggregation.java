package org.cleave.engine.internal.cuts;

import java.util.SplittableRandom;
import org.cleave.numerics.internal.lp.Row;

/**
 * Sums a few rows into an equation for {@link MixedIntegerRounding} (Marchand and Wolsey, 2001).
 * Each further row cancels a continuous column that is far from its bounds, chosen with some chance
 * so that the next round takes other paths. Each sum on the way is rounded, with the variable
 * bounds put in.
 */
final class RowAggregation {
  private static final int MOST_ROWS = 6;
  private static final int LONGEST_ROW = 500;

  /** A row serves only if its slack is under this share of its largest term. */
  private static final double MOST_SLACK = 0.1;

  /**
   * What an entry of a row counts beside its slack, so that of equally tight rows the shortest is
   * taken.
   */
  private static final double ENTRY_SLACK = 1e-5;

  /** A column without bounds counts as this many of its units away from them. */
  private static final double MOST_ROOM = 1e6;

  /** A smaller coefficient is what cancelling its column has left. */
  private static final double LEAST_COEFFICIENT = 1e-9;

  private final Activities space;
  private final VariableBounds bounds;
  private final MixedIntegerRounding rounding;
  private final Row[] columns;
  private final SplittableRandom random;
  private final RowCombination sum;
  private final RowCombination substituted;

  /** Takes the columns of the first rows. Later ones, the cuts, serve as bounds only. */
  RowAggregation(
      Activities space,
      Row[] columns,
      VariableBounds bounds,
      MixedIntegerRounding rounding,
      SplittableRandom random) {
    this.space = space;
    this.columns = columns;
    this.bounds = bounds;
    this.rounding = rounding;
    this.random = random;
    sum = new RowCombination(space.count());
    substituted = new RowCombination(space.count());
  }

  /** Starts from so many of the first rows, the tight ones that lead to a fractional integer. */
  void separate(int rowCount, int mostStarts) {
    int offset = random.nextInt(rowCount + 1);
    for (int r = 0, starts = 0; r < rowCount && starts < mostStarts; r++) {
      int i = (r + offset) % rowCount;
      if (slack(i) < MOST_SLACK && isPromising(space.rows.get(i))) {
        aggregateFrom(i);
        starts++;
      }
    }
  }

  private double slack(int row) {
    int v = space.columnCount + row;
    return space.unit[v] > 0 && space.rows.get(row).size() <= LONGEST_ROW
        ? space.room(v) / space.unit[v]
        : Double.POSITIVE_INFINITY;
  }

  private boolean isPromising(Row row) {
    for (int k = 0; k < row.size(); k++) {
      if (bounds.bringsFraction(row.column(k))) {
        return true;
      }
    }
    return false;
  }

  private void aggregateFrom(int first) {
    sum.clear();
    space.addEquation(first, 1, sum);
    for (int count = 1; count == 1 || (count <= MOST_ROWS && addNextRow()); count++) {
      substituted.copy(sum);
      bounds.substitute(substituted);
      rounding.separate(substituted, 1);
      rounding.separate(substituted, -1);
    }
  }

  private boolean addNextRow() {
    double farthest = 0;
    int column = -1;
    int next = -1;
    for (int k = 0; k < sum.size(); k++) {
      int j = sum.index(k);
      if (j < space.columnCount && bounds.room(j) > 0) {
        double distance =
            Math.abs(sum.value(j))
                * Math.min(bounds.room(j), MOST_ROOM * space.unit[j])
                * random.nextDouble();
        int row =
            distance > farthest && Math.abs(sum.value(j)) > LEAST_COEFFICIENT
                ? tightestRowOf(j)
                : -1;
        if (row >= 0) {
          farthest = distance;
          column = j;
          next = row;
        }
      }
    }
    if (next >= 0) {
      space.addEquation(next, -sum.value(column) / space.rows.get(next).coefficient(column), sum);
    }
    return next >= 0;
  }

  private int tightestRowOf(int j) {
    int best = -1;
    double bestScore = Double.POSITIVE_INFINITY;
    for (int k = 0; k < columns[j].size(); k++) {
      int i = columns[j].column(k);
      if (slack(i) < MOST_SLACK
          && columns[j].value(k) != 0
          && sum.value(space.columnCount + i) == 0) {
        double score =
            slack(i) + ENTRY_SLACK * space.rows.get(i).size() * (1 + random.nextDouble());
        best = score < bestScore ? i : best;
        bestScore = Math.min(bestScore, score);
      }
    }
    return best;
  }
}
