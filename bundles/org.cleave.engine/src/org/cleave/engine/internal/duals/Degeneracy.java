package org.cleave.engine.internal.duals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.cleave.engine.spi.Budget;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;

/**
 * Finds the multipliers that are not the same in every solution of the optimality conditions. The
 * least and the greatest value of one are the prices of moving its side down and up, so a rate
 * exists only where they agree.
 *
 * <p>The changes of y that keep the conditions form a cone. A random combination of the multipliers
 * not yet seen to vary is minimized and maximized over that cone, within a box. Either one more of
 * them varies, or with probability 1 all are constant. So a few linear programs do for two a row.
 */
final class Degeneracy {
  /** A change below this, in a box of size 1, is the simplex's rounding. */
  private static final double LEAST_CHANGE = 1e-8;

  /** The binding rows whose multipliers vary. */
  final BitSet rows = new BitSet();

  /** The variables whose bounds' multipliers vary. */
  final BitSet bounds = new BitSet();

  private final BindingRows active;

  /** For each variable, its entries in the binding rows, which are scaled to size 1. */
  private final Row[] columns;

  private final LinearProgram cone;
  private final SplittableRandom random = new SplittableRandom(1);

  Degeneracy(Multipliers multipliers, Budget budget) {
    active = multipliers.active;
    columns =
        Row.transposed(
            active.rows.stream().map(this::scaled).toArray(Row[]::new), active.units.length);
    cone = coneAt(multipliers);
    Simplex simplex = new Simplex(cone, budget::check);
    double[] units = new double[cone.columnCount()];
    Arrays.fill(units, 1);
    simplex.setUnits(units);
    simplex.preferDual();
    for (int known = -1; known < count() && !active.rows.isEmpty(); ) {
      known = count();
      double[] costs = randomCosts();
      explore(simplex, costs);
      Arrays.setAll(costs, i -> -costs[i]);
      explore(simplex, costs);
    }
  }

  private int count() {
    return rows.cardinality() + bounds.cardinality();
  }

  private Row scaled(Row row) {
    double largest = 0;
    for (int k = 0; k < row.size(); k++) {
      largest = active.isFixed(row.column(k)) ? largest : Math.max(largest, Math.abs(row.value(k)));
    }
    return times(row, largest > 0 ? 1 / largest : 1, 0, 0);
  }

  private static Row times(Row row, double factor, double lower, double upper) {
    int[] indices = new int[row.size()];
    double[] values = new double[row.size()];
    Arrays.setAll(indices, row::column);
    Arrays.setAll(values, k -> factor * row.value(k));
    return new Row(indices, values, lower, upper);
  }

  /** A multiplier that is not zero may move either way, and so limits nothing. */
  private LinearProgram coneAt(Multipliers multipliers) {
    LinearProgram program = new LinearProgram(active.rows.size());
    for (int i = 0; i < active.rows.size(); i++) {
      Row row = active.rows.get(i);
      boolean idle = multipliers.isRowIdle(i);
      program.setBounds(i, idle && row.upper() != 0 ? 0 : -1, idle && row.lower() != 0 ? 0 : 1);
    }
    for (int j = 0; j < columns.length; j++) {
      if (!active.isFixed(j) && multipliers.isBoundIdle(j) && sizeOf(columns[j]) > 0) {
        double lower = active.atLower.get(j) ? Double.NEGATIVE_INFINITY : 0;
        double upper = active.atUpper.get(j) ? Double.POSITIVE_INFINITY : 0;
        program.addRow(times(columns[j], 1 / sizeOf(columns[j]), lower, upper));
      }
    }
    return program;
  }

  private double[] randomCosts() {
    double[] costs = new double[cone.columnCount()];
    Arrays.setAll(costs, i -> rows.get(i) ? 0 : random.nextDouble(-1, 1));
    for (int j = 0; j < columns.length; j++) {
      if (isWatched(j)) {
        columns[j].addTo(costs, random.nextDouble(-1, 1) / sizeOf(columns[j]));
      }
    }
    return costs;
  }

  private boolean isWatched(int j) {
    return (active.atLower.get(j) || active.atUpper.get(j))
        && !bounds.get(j)
        && sizeOf(columns[j]) > 0;
  }

  private void explore(Simplex simplex, double[] costs) {
    cone.setCosts(costs);
    boolean failed = simplex.solve() != LpStatus.OPTIMAL;
    double[] change = new double[costs.length];
    simplex.values(change);
    for (int i = 0; i < change.length; i++) {
      if (failed || Math.abs(change[i]) > LEAST_CHANGE) {
        rows.set(i);
      }
    }
    for (int j = 0; j < columns.length; j++) {
      if (isWatched(j)
          && (failed || Math.abs(columns[j].dot(change)) > LEAST_CHANGE * sizeOf(columns[j]))) {
        bounds.set(j);
      }
    }
  }

  private static double sizeOf(Row column) {
    double largest = 0;
    for (int k = 0; k < column.size(); k++) {
      largest = Math.max(largest, Math.abs(column.value(k)));
    }
    return largest;
  }
}
