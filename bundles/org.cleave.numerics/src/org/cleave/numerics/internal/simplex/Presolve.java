package org.cleave.numerics.internal.simplex;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;

/**
 * Finds a starting basis for a cold solve, by solving a smaller program (Andersen and Andersen
 * 1995).
 *
 * <p>It removes fixed and dominated columns, redundant rows, rows of one column, and columns that
 * only serve as the slack of an equation. Only the basis is carried back, and the simplex goes on
 * from it on the whole program. So no rounding here can make an answer wrong.
 */
final class Presolve {
  private static final int MAX_PASSES = 10;

  /** A smaller program is solved only if this share of the rows and columns has gone. */
  private static final double WORTHWHILE = 0.15;

  /** A column serves as a slack only if its entry is this share of its row's unit, at least. */
  private static final double LEAST_SLACK_ENTRY = 1e-3;

  private final LinearProgram program;
  private final int columnCount;
  private final Row[] columns;
  private final double[] units;

  /** These have an entry for each column, and then for each row. */
  private final double[] lower;

  private final double[] upper;
  private final int[] counts;
  private final boolean[] removed;
  private final byte[] places;

  private final double[] costs;

  /** How to carry a basis back over each reduction, the latest first. */
  private final Deque<Consumer<byte[]>> undoings = new ArrayDeque<>();

  private int removedCount;

  private Presolve(Tableau tableau) {
    program = tableau.program;
    columnCount = tableau.columnCount;
    units = tableau.unit;
    Row[] rows = IntStream.range(0, program.rowCount()).mapToObj(program::row).toArray(Row[]::new);
    columns = Row.transposed(rows, columnCount);
    lower = Arrays.copyOf(tableau.lower, tableau.count);
    upper = Arrays.copyOf(tableau.upper, tableau.count);
    costs = new double[program.columnCount()];
    program.copyCosts(costs);
    counts = new int[tableau.count];
    Arrays.setAll(counts, v -> (v < columnCount ? columns[v] : rows[v - columnCount]).size());
    removed = new boolean[tableau.count];
    places = new byte[tableau.count];
  }

  /** Sets the places of a tableau whose bounds and units are current, if presolving pays. */
  static void start(Tableau tableau) {
    Presolve presolve = new Presolve(tableau);
    for (int pass = 0, before = -1; pass < MAX_PASSES && presolve.removedCount > before; pass++) {
      tableau.poll();
      before = presolve.removedCount;
      presolve.sweep();
    }
    if (presolve.removedCount > WORTHWHILE * tableau.count) {
      presolve.solve(tableau);
    }
  }

  private void sweep() {
    for (int i = 0; i < program.rowCount(); i++) {
      if (!removed[columnCount + i]) {
        reduceRow(columnCount + i, program.row(i));
      }
    }
    for (int j = 0; j < columnCount; j++) {
      if (!removed[j]) {
        reduceColumn(j);
      }
    }
  }

  private void reduceRow(int v, Row row) {
    double least = 0;
    double most = 0;
    int last = -1;
    for (int k = 0; k < row.size(); k++) {
      int j = row.column(k);
      if (!removed[j] && row.value(k) != 0) {
        least += row.value(k) * (row.value(k) > 0 ? lower[j] : upper[j]);
        most += row.value(k) * (row.value(k) > 0 ? upper[j] : lower[j]);
        last = k;
      }
    }
    if (last < 0 || (least >= lower[v] && most <= upper[v])) {
      removeRow(v, row);
    } else if (counts[v] == 1) {
      turnIntoBounds(v, row.column(last), row.value(last));
      removeRow(v, row);
    }
  }

  /** Where the column ends at a bound that the row gave it, the row is tight in its place. */
  private void turnIntoBounds(int v, int j, double entry) {
    double from = Math.min(upper[j], (entry > 0 ? lower[v] : upper[v]) / entry);
    double to = Math.max(lower[j], (entry > 0 ? upper[v] : lower[v]) / entry);
    boolean isEquation = lower[v] == upper[v];
    boolean givesLower = isEquation || from > lower[j];
    boolean givesUpper = isEquation || to < upper[j];
    lower[j] = Math.max(lower[j], from);
    upper[j] = Math.min(upper[j], to);
    undoings.push(
        basis -> {
          if (basis[j] == Tableau.AT_LOWER
              ? givesLower
              : basis[j] == Tableau.AT_UPPER && givesUpper) {
            basis[v] = entry > 0 ? basis[j] : opposite(basis[j]);
            basis[j] = Tableau.BASIC;
          }
        });
  }

  private void reduceColumn(int j) {
    boolean mayFall = true;
    boolean mayRise = true;
    int last = -1;
    for (int k = 0; k < columns[j].size(); k++) {
      int v = columnCount + columns[j].column(k);
      if (!removed[v]) {
        boolean positive = columns[j].value(k) > 0;
        mayFall &= Double.isInfinite(positive ? lower[v] : upper[v]);
        mayRise &= Double.isInfinite(positive ? upper[v] : lower[v]);
        last = k;
      }
    }
    if (Double.isFinite(lower[j]) && (lower[j] == upper[j] || (mayFall && costs[j] >= 0))) {
      fix(j, Tableau.AT_LOWER);
    } else if (Double.isFinite(upper[j]) && mayRise && costs[j] <= 0) {
      fix(j, Tableau.AT_UPPER);
    } else if (counts[j] == 1) {
      int v = columnCount + columns[j].column(last);
      double entry = columns[j].value(last);
      if (lower[v] == upper[v] && Math.abs(entry) * units[j] >= LEAST_SLACK_ENTRY * units[v]) {
        turnIntoSlack(j, v, entry);
      }
    }
  }

  private void fix(int j, byte place) {
    double value = place == Tableau.AT_LOWER ? lower[j] : upper[j];
    for (int k = 0; k < columns[j].size(); k++) {
      int v = columnCount + columns[j].column(k);
      lower[v] -= columns[j].value(k) * value;
      upper[v] -= columns[j].value(k) * value;
      counts[v]--;
    }
    remove(j, place);
  }

  /** The equation becomes a range, and the column's cost passes to the row's other columns. */
  private void turnIntoSlack(int j, int v, double entry) {
    program.row(v - columnCount).addTo(costs, -costs[j] / entry);
    lower[v] -= entry * (entry > 0 ? upper[j] : lower[j]);
    upper[v] -= entry * (entry > 0 ? lower[j] : upper[j]);
    counts[v]--;
    remove(j, Tableau.AT_LOWER);
    undoings.push(
        basis -> {
          basis[j] = entry > 0 ? opposite(basis[v]) : basis[v];
          basis[v] = Tableau.AT_LOWER;
        });
  }

  private static byte opposite(byte place) {
    return place == Tableau.AT_LOWER
        ? Tableau.AT_UPPER
        : place == Tableau.AT_UPPER ? Tableau.AT_LOWER : place;
  }

  private void removeRow(int v, Row row) {
    for (int k = 0; k < row.size(); k++) {
      counts[row.column(k)]--;
    }
    remove(v, Tableau.BASIC);
  }

  private void remove(int v, byte place) {
    removed[v] = true;
    places[v] = place;
    removedCount++;
  }

  private void solve(Tableau tableau) {
    int[] kept = IntStream.range(0, removed.length).filter(v -> !removed[v]).toArray();
    Simplex simplex = new Simplex(reducedProgram(kept), tableau.work);
    simplex.setUnits(Arrays.stream(kept).mapToDouble(v -> units[v]).toArray());
    if (tableau.prefersDual) {
      simplex.preferDual();
    }
    simplex.skipPresolve();
    simplex.solve();
    byte[] solved = new byte[kept.length];
    BasisStatus.unpack(simplex.saveBasis(), solved, solved.length);
    for (int k = 0; k < kept.length; k++) {
      places[kept[k]] = solved[k];
    }
    undoings.forEach(undoing -> undoing.accept(places));
    System.arraycopy(places, 0, tableau.place, 0, places.length);
    tableau.iterations += simplex.iterations();
  }

  private LinearProgram reducedProgram(int[] kept) {
    LinearProgram reduced =
        new LinearProgram((int) Arrays.stream(kept).filter(v -> v < columnCount).count());
    int[] newIndex = new int[columnCount];
    for (int k = 0; k < kept.length; k++) {
      int v = kept[k];
      if (v < columnCount) {
        newIndex[v] = k;
        reduced.setCost(k, costs[v]);
        reduced.setBounds(k, lower[v], upper[v]);
        continue;
      }
      Row row = program.row(v - columnCount);
      int[] indices = new int[counts[v]];
      double[] values = new double[counts[v]];
      for (int e = 0, size = 0; e < row.size(); e++) {
        if (!removed[row.column(e)]) {
          indices[size] = newIndex[row.column(e)];
          values[size++] = row.value(e);
        }
      }
      reduced.addRow(new Row(indices, values, lower[v], upper[v]));
    }
    return reduced;
  }
}
