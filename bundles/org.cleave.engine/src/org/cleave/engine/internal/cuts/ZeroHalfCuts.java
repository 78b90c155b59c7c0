package org.cleave.engine.internal.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Halves a sum of whole rows whose side is odd and whose coefficients are even, and rounds it
 * (Caprara and Fischetti, 1996). The odd cycles of a graph are such cuts. The sums come from
 * Gaussian elimination modulo 2 on the nearly tight rows, the tightest as pivots (Koster, Zymolka
 * and Kutschka, 2009).
 */
final class ZeroHalfCuts {
  private static final int MOST_ROWS = 2000;
  private static final int LONGEST_ROW = 200;

  /**
   * After so many sums in a row that gave no good cut, the longer ones will be too dense as well.
   */
  private static final int MOST_FAILURES = 20;

  /** A sum gives a cut only while its slack, with that of its odd columns, is under this. */
  private static final double MOST_SLACK = 0.9;

  /** A sum of rows modulo 2, on the columns that are off their bounds. */
  private static final class Parity {
    final BitSet columns = new BitSet();
    final BitSet rows = new BitSet();
    boolean isOdd;
    double slack;
  }

  private final Activities space;
  private final MixedIntegerRounding rounding;
  private final Work work;

  /**
   * The columns that are off their bounds, the farthest first, and the place of each column among
   * them.
   */
  private final List<Integer> inside = new ArrayList<>();

  private final int[] places;

  /** The row of the program behind each bit of {@link Parity#rows}. */
  private final List<Integer> origins = new ArrayList<>();

  ZeroHalfCuts(Activities space, MixedIntegerRounding rounding, Work work) {
    this.space = space;
    this.rounding = rounding;
    this.work = work;
    for (int j = 0; j < space.columnCount; j++) {
      if (space.integer[j] && space.room(j) > WholeNumbers.TOLERANCE) {
        inside.add(j);
      }
    }
    inside.sort(Comparator.comparingDouble(j -> -space.room(j)));
    places = new int[space.columnCount];
    Arrays.fill(places, -1);
    for (int p = 0; p < inside.size(); p++) {
      places[inside.get(p)] = p;
    }
  }

  /** Offers at most so many cuts, those of the fewest rows. */
  void separate(int most) {
    List<Parity> sums = parities();
    Set<BitSet> found = new LinkedHashSet<>();
    for (int p = 0; p < inside.size() && !sums.isEmpty(); p++) {
      eliminate(sums, p, found);
    }
    List<BitSet> shortestFirst = new ArrayList<>(found);
    shortestFirst.sort(Comparator.comparingInt(BitSet::cardinality));
    RowCombination sum = new RowCombination(space.count());
    for (int s = 0, failures = 0;
        s < Math.min(most, found.size()) && failures <= MOST_FAILURES;
        s++) {
      BitSet rows = shortestFirst.get(s);
      sum.clear();
      for (int r = rows.nextSetBit(0); r >= 0; r = rows.nextSetBit(r + 1)) {
        int v = space.columnCount + origins.get(r);
        space.addEquation(origins.get(r), nearerBound(v) == space.upper[v] ? 1 : -1, sum);
      }
      failures = rounding.separateBy(sum, 2) ? 0 : failures + 1;
    }
  }

  private double nearerBound(int v) {
    return space.value[v] - space.lower[v] <= space.upper[v] - space.value[v]
        ? space.lower[v]
        : space.upper[v];
  }

  private List<Parity> parities() {
    List<Parity> all = new ArrayList<>();
    for (int i = 0; i < space.rows.size() && all.size() < MOST_ROWS; i++) {
      int v = space.columnCount + i;
      if (space.integer[v]
          && space.room(v) < MOST_SLACK
          && space.rows.get(i).size() <= LONGEST_ROW) {
        Parity parity = parityOf(space.rows.get(i), v);
        if (!parity.columns.isEmpty()) {
          parity.rows.set(origins.size());
          origins.add(i);
          all.add(parity);
        }
      }
    }
    return all;
  }

  /** Each column counts from its nearer bound. */
  private Parity parityOf(Row row, int activity) {
    Parity parity = new Parity();
    parity.slack = space.room(activity);
    parity.isOdd = isOdd(nearerBound(activity));
    for (int k = 0; k < row.size(); k++) {
      int j = row.column(k);
      if (isOdd(row.value(k))) {
        parity.isOdd ^= isOdd(nearerBound(j));
        if (places[j] >= 0) {
          parity.columns.set(places[j]);
        }
      }
    }
    return parity;
  }

  private static boolean isOdd(double whole) {
    return Math.abs(whole) < Integer.MAX_VALUE && ((int) whole & 1) == 1;
  }

  private void eliminate(List<Parity> sums, int place, Set<BitSet> found) {
    Parity pivot = null;
    double least = Double.POSITIVE_INFINITY;
    for (Parity sum : sums) {
      double cost =
          sum.columns.get(place)
              ? sum.slack + WholeNumbers.TOLERANCE * sum.rows.cardinality()
              : least;
      pivot = cost < least ? sum : pivot;
      least = Math.min(least, cost);
    }
    work.add(4L * sums.size());
    if (pivot == null) {
      return;
    }
    sums.remove(pivot);
    for (Parity sum : sums) {
      if (sum.columns.get(place)) {
        sum.columns.xor(pivot.columns);
        sum.rows.xor(pivot.rows);
        sum.isOdd ^= pivot.isOdd;
        sum.slack += pivot.slack;
        work.step();
        if (sum.isOdd && isViolated(sum)) {
          found.add((BitSet) sum.rows.clone());
        }
      }
    }
    sums.removeIf(sum -> sum.slack >= MOST_SLACK || sum.columns.isEmpty());
  }

  private boolean isViolated(Parity sum) {
    double slack = sum.slack;
    for (int p = sum.columns.nextSetBit(0);
        p >= 0 && slack < MOST_SLACK;
        p = sum.columns.nextSetBit(p + 1)) {
      slack += space.room(inside.get(p));
    }
    return slack < MOST_SLACK;
  }
}
