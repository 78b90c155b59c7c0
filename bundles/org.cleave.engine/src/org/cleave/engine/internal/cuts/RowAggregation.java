package org.cleave.engine.internal.cuts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.cleave.numerics.internal.lp.Row;

/**
 * Sums a few rows into an equation for {@link MixedIntegerRounding} (Marchand and Wolsey, 2001).
 * Each further row cancels the continuous column that is farthest from its bounds. A column with a
 * tight variable bound, such as x ≤ u·y, is replaced by that bound and its slack.
 */
final class RowAggregation {
  private static final int MOST_ROWS = 6;
  private static final int MOST_STARTS = 600;
  private static final int LONGEST_ROW = 500;

  /** A row serves only if its slack is under this share of its largest entry. */
  private static final double MOST_SLACK = 0.1;

  /** A column is cancelled only if it is this share of its unit away from its bounds. */
  private static final double LEAST_ROOM = 1e-5;

  private final Activities space;
  private final CutSelection selection;
  private final MixedIntegerRounding rounding;
  private final RowCombination sum;
  private final Row[] columns;
  private final double[] slacks;

  /**
   * For each continuous column, the row of its nearest variable bound or −1, and how near it is.
   */
  private final int[] boundRow;

  private final double[] room;
  private final int[] usedRows = new int[MOST_ROWS];
  private final double[] multipliers = new double[MOST_ROWS];

  RowAggregation(Activities space, CutSelection selection, MixedIntegerRounding rounding) {
    this.space = space;
    this.selection = selection;
    this.rounding = rounding;
    sum = new RowCombination(space.count());
    columns = Row.transposed(space.rows.toArray(new Row[0]), space.columnCount);
    slacks = new double[space.rows.size()];
    boundRow = new int[space.columnCount];
    room = new double[space.columnCount];
    Arrays.fill(boundRow, -1);
    Arrays.setAll(room, space::room);
    for (int i = 0; i < slacks.length; i++) {
      measure(i);
    }
  }

  private void measure(int i) {
    Row row = space.rows.get(i);
    double slack = space.room(space.columnCount + i);
    double largest = 0;
    for (int k = 0; k < row.size(); k++) {
      int j = row.column(k);
      largest = Math.max(largest, Math.abs(row.value(k)) * selection.unit(j));
      if (row.size() == 2 && !space.integer[j] && space.integer[row.column(1 - k)]) {
        double distance = slack / Math.abs(row.value(k));
        if (distance <= room[j] + LEAST_ROOM * selection.unit(j) && Double.isFinite(distance)) {
          room[j] = distance;
          boundRow[j] = i;
        }
      }
    }
    slacks[i] =
        largest > 0 && row.size() <= LONGEST_ROW ? slack / largest : Double.POSITIVE_INFINITY;
  }

  /**
   * Starts from the tightest of the first so many rows. Later ones, the cuts, serve as bounds only.
   */
  void separate(int rowCount) {
    IntStream.range(0, rowCount)
        .filter(i -> slacks[i] < MOST_SLACK && holdsAnythingLoose(space.rows.get(i)))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> slacks[i]))
        .limit(MOST_STARTS)
        .forEach(i -> aggregateFrom(i, rowCount));
  }

  private boolean holdsAnythingLoose(Row row) {
    for (int k = 0; k < row.size(); k++) {
      if (space.room(row.column(k)) > LEAST_ROOM * selection.unit(row.column(k))) {
        return true;
      }
    }
    return false;
  }

  private void aggregateFrom(int first, int rowCount) {
    usedRows[0] = first;
    multipliers[0] = 1;
    for (int count = 1; ; count++) {
      sum.clear();
      for (int r = 0; r < count; r++) {
        space.addEquation(usedRows[r], multipliers[r], sum);
      }
      boolean goesOn = count < MOST_ROWS && chooseNextRow(count, rowCount);
      substituteVariableBounds(count);
      boolean found = rounding.separate(sum, 1);
      if (rounding.separate(sum, -1) || found || !goesOn) {
        return;
      }
    }
  }

  private boolean chooseNextRow(int count, int rowCount) {
    double farthest = 0;
    for (int k = 0; k < sum.size(); k++) {
      int j = sum.index(k);
      if (j < space.columnCount && !space.integer[j] && room[j] > LEAST_ROOM * selection.unit(j)) {
        double distance = Math.abs(sum.value(j)) * Math.min(room[j], 1e6 * selection.unit(j));
        int row = distance > farthest ? tightestRowOf(j, count, rowCount) : -1;
        if (row >= 0) {
          farthest = distance;
          usedRows[count] = row;
          multipliers[count] = -sum.value(j) / space.rows.get(row).coefficient(j);
        }
      }
    }
    return farthest > LEAST_ROOM;
  }

  /** Of rows that are equally tight, the shortest brings the fewest new columns. */
  private int tightestRowOf(int j, int count, int rowCount) {
    int best = -1;
    double bestScore = Double.POSITIVE_INFINITY;
    for (int k = 0; k < columns[j].size() && columns[j].column(k) < rowCount; k++) {
      int i = columns[j].column(k);
      double score = slacks[i] + LEAST_ROOM * space.rows.get(i).size();
      if (slacks[i] < MOST_SLACK
          && score < bestScore
          && columns[j].value(k) != 0
          && !isUsed(i, count)) {
        best = i;
        bestScore = score;
      }
    }
    return best;
  }

  private boolean isUsed(int row, int count) {
    return Arrays.stream(usedRows, 0, count).anyMatch(used -> used == row);
  }

  private void substituteVariableBounds(int count) {
    for (int k = 0, size = sum.size(); k < size; k++) {
      int j = sum.index(k);
      if (j < space.columnCount
          && boundRow[j] >= 0
          && sum.value(j) != 0
          && !isUsed(boundRow[j], count)) {
        space.addEquation(
            boundRow[j], -sum.value(j) / space.rows.get(boundRow[j]).coefficient(j), sum);
      }
    }
  }
}
