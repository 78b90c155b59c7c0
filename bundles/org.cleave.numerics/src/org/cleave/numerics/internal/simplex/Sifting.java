package org.cleave.numerics.internal.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.sparse.SparseMatrix;

/**
 * Finds a starting basis for a program with far more columns than rows, by sifting (Bixby, Gregory,
 * Lustig, Marsten and Shanno 1992).
 *
 * <p>Each round solves for a working set of columns, while the others rest at a bound. Its
 * multipliers then price all columns, and the most attractive of each row join the set. Costly
 * elastic columns keep the rows feasible meanwhile. So a pivot costs the working set, and only a
 * round costs the whole matrix. Only the basis is carried back, so nothing here can make an answer
 * wrong.
 */
final class Sifting {
  private static final int LEAST_COLUMNS = 5000;
  private static final int LEAST_COLUMNS_PER_ROW = 30;
  private static final int MOST_ROUNDS = 40;

  /** So many columns may join in a round for each row, and at least so many in all. */
  private static final int JOINING_PER_ROW = 2;

  private static final int LEAST_JOINING = 200;

  /** An elastic column costs this many times as much as the dearest other, for the same effect. */
  private static final double PENALTY = 100;

  private final Tableau whole;
  private final int columnCount;
  private final int rowCount;
  private final SparseMatrix columns = new SparseMatrix();
  private final boolean[] working;

  /** What each column would gain for a move by its unit, at the last multipliers. */
  private final double[] gains;

  private final double[] multipliers;
  private final byte[] elasticPlaces;

  private Sifting(Tableau whole) {
    this.whole = whole;
    columnCount = whole.columnCount;
    rowCount = whole.count - columnCount;
    SparseMatrix rows = new SparseMatrix();
    for (int i = 0; i < rowCount; i++) {
      Row row = whole.program.row(i);
      for (int k = 0; k < row.size() && !row.isFree(); k++) {
        rows.add(row.column(k), row.value(k));
      }
      rows.endLine();
    }
    columns.transpose(rows, columnCount);
    working = new boolean[columnCount];
    gains = new double[columnCount];
    multipliers = new double[rowCount];
    elasticPlaces = new byte[2 * rowCount];
    Arrays.fill(elasticPlaces, Tableau.AT_LOWER);
  }

  static boolean suits(LinearProgram program) {
    return program.columnCount()
        >= Math.max(LEAST_COLUMNS, LEAST_COLUMNS_PER_ROW * (long) program.rowCount());
  }

  /** Sets the places of a tableau at the slack basis, whose bounds, costs and units are current. */
  static void start(Tableau tableau) {
    for (int j = 0; j < tableau.columnCount; j++) {
      tableau.value[j] = tableau.settle(j);
    }
    Sifting sifting = new Sifting(tableau);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if ((!sifting.enlarge(round == 0) && round > 0) || !sifting.solveWorkingSet()) {
        return;
      }
    }
  }

  /** Lets the best columns of each row join, and returns whether there were any. */
  private boolean enlarge(boolean first) {
    Tableau t = whole;
    t.work.add(4L * columns.entryCount() + 10L * columnCount);
    int[] candidates = new int[columnCount];
    int count = 0;
    for (int j = 0; j < columnCount; j++) {
      double reduced = t.cost[j] - columns.dot(j, multipliers);
      double rate = t.place[j] == Tableau.AT_LOWER ? -reduced : reduced;
      gains[j] = t.unit[j] * (t.place[j] == Tableau.FREE ? Math.abs(rate) : rate);

      if (!working[j]
          && t.lower[j] < t.upper[j]
          && (first || gains[j] > Tolerances.DUAL * t.costUnit)) {
        candidates[count++] = j;
      }
    }
    int[] joined = new int[rowCount];
    int allowed = Math.max(JOINING_PER_ROW, LEAST_JOINING / Math.max(1, rowCount));
    for (int j : byFallingGain(candidates, count)) {
      int emptiest = -1;
      for (int e = columns.starts[j]; e < columns.starts[j + 1]; e++) {
        int i = columns.indices[e];
        emptiest = emptiest < 0 || joined[i] < joined[emptiest] ? i : emptiest;
      }
      working[j] = emptiest < 0 || joined[emptiest]++ < allowed;
    }
    return count > 0;
  }

  /** A float's bits and an index in one long sort without boxing. */
  private int[] byFallingGain(int[] candidates, int count) {
    long[] keys = new long[count];
    for (int c = 0; c < count; c++) {
      int bits = Float.floatToIntBits((float) (-gains[candidates[c]] / whole.costUnit));
      keys[c] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | candidates[c];
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  /** Returns whether it reached an optimum. */
  private boolean solveWorkingSet() {
    Tableau t = whole;
    int[] kept = IntStream.range(0, columnCount).filter(j -> working[j]).toArray();
    LinearProgram program = restrictedProgram(kept);
    int firstRow = program.columnCount();
    double[] units = new double[firstRow];
    byte[] places = new byte[firstRow + rowCount];
    for (int k = 0; k < firstRow; k++) {
      boolean elastic = k >= kept.length;
      units[k] = t.unit[elastic ? columnCount + (k - kept.length) / 2 : kept[k]];
      places[k] = elastic ? elasticPlaces[k - kept.length] : t.place[kept[k]];
    }
    System.arraycopy(t.place, columnCount, places, firstRow, rowCount);
    Simplex simplex = new Simplex(program, t.work);
    simplex.setUnits(units);
    simplex.preferDual();
    simplex.loadBasis(BasisStatus.pack(places, places.length));
    LpStatus status = simplex.solve();
    t.iterations += simplex.iterations();

    BasisStatus.unpack(simplex.saveBasis(), places, places.length);
    for (int k = 0; k < kept.length; k++) {
      t.place[kept[k]] = places[k];
    }
    System.arraycopy(places, kept.length, elasticPlaces, 0, 2 * rowCount);
    System.arraycopy(places, firstRow, t.place, columnCount, rowCount);
    Arrays.setAll(multipliers, simplex::multiplier);
    return status == LpStatus.OPTIMAL;
  }

  /** The kept columns come first, and then two elastic ones for each row. */
  private LinearProgram restrictedProgram(int[] kept) {
    Tableau t = whole;
    LinearProgram program = new LinearProgram(kept.length + 2 * rowCount);
    double[] resting = new double[rowCount];
    SparseMatrix chosen = new SparseMatrix();
    for (int j = 0; j < columnCount; j++) {
      if (working[j]) {
        program.setCost(chosen.lineCount(), t.cost[j]);
        program.setBounds(chosen.lineCount(), t.lower[j], t.upper[j]);
        for (int e = columns.starts[j]; e < columns.starts[j + 1]; e++) {
          chosen.add(columns.indices[e], columns.values[e]);
        }
        chosen.endLine();
      } else if (t.value[j] != 0) {
        columns.addTo(j, t.value[j], resting);
      }
    }
    for (int k = 0; k < 2 * rowCount; k++) {
      int v = columnCount + k / 2;
      boolean needed = Double.isFinite(k % 2 == 0 ? t.lower[v] : t.upper[v]);
      program.setCost(chosen.lineCount(), PENALTY * t.costUnit / t.unit[v]);
      program.setBounds(chosen.lineCount(), 0, needed ? Double.POSITIVE_INFINITY : 0);
      chosen.add(k / 2, k % 2 == 0 ? 1 : -1);
      chosen.endLine();
    }
    SparseMatrix rows = new SparseMatrix();
    rows.transpose(chosen, rowCount);
    for (int i = 0; i < rowCount; i++) {
      program.addRow(
          new Row(
              Arrays.copyOfRange(rows.indices, rows.starts[i], rows.starts[i + 1]),
              Arrays.copyOfRange(rows.values, rows.starts[i], rows.starts[i + 1]),
              t.lower[columnCount + i] - resting[i],
              t.upper[columnCount + i] - resting[i]));
    }
    return program;
  }
}
