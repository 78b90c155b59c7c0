package org.cleave.dc.internal.vertex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.engine.internal.node.Node;
import org.cleave.engine.spi.Search;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.LpStatus;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/**
 * Seeks the prices that give a cell its best bound, by cutting planes within a moving box (the
 * boxstep method of Marsten, Hogan and Blankenship, 1975). Each column met caps the bound by a
 * plane in the prices, and the multipliers of those planes weigh the columns into the relaxed
 * point. Every pricing is a proof of its own, so nothing rests on this linear program.
 */
final class PriceSearch {
  private static final int BASE_ROUNDS = 20;
  private static final int ROUNDS_PER_PRICE = 8;

  /** How many of the best vertices each pricing adds as columns. */
  private static final int COLUMNS = 3;

  /** Work ends once the bound could gain only this share of what it lacks to close the cell. */
  private static final double ENOUGH = 0.1;

  /** At first a price may move so far that it changes the bound by this multiple of that lack. */
  private static final double REACH = 2;

  /** A side of the box holds a price back if moving it by a radius gains this share of the lack. */
  private static final double BINDING = 1e-6;

  private static final long WORK_PER_VERTEX = 200;

  private final Pricing pricing;
  private final Node node;
  private final Search search;
  private final int size;
  private final double[] meanResiduals;
  private final LinearProgram master;
  private final Simplex simplex;
  private final List<Pricing.Column> columns = new ArrayList<>();

  PriceSearch(Pricing pricing, Node node) {
    this.pricing = pricing;
    this.node = node;
    search = node.search();
    size = pricing.size();
    meanResiduals = new double[size];
    master = new LinearProgram(size + 1);
    master.setCost(size, -1);
    simplex = new Simplex(master, node.work());
  }

  /** Bounds a cell, starting from any prices or none. The point is empty if none was found. */
  Relaxed bound(Cell cell, double[] start) {
    double[] ranges = pricing.prepare(cell);
    double[] values = new double[cell.vertexCount()];
    double[] centre = admissible(start);
    master.truncateRows(0);
    columns.clear();
    double best = evaluate(cell, centre, values);
    double[] point = columns.isEmpty() ? new double[0] : columns.get(0).point();
    if (cell.isClosed() || columns.isEmpty() || size == 0 || !Double.isFinite(best)) {
      return new Relaxed(point, centre);
    }
    double[] radii = firstRadii(ranges, lack(cell, best));
    for (int round = 0; round < BASE_ROUNDS + ROUNDS_PER_PRICE * size; round++) {
      if (cell.isClosed() || !solveMaster(centre, radii)) {
        break;
      }
      double[] prices = new double[size];
      for (int i = 0; i < size; i++) {
        prices[i] = Math.max(master.lower(i), Math.min(simplex.value(i), master.upper(i)));
      }
      point = weightedPoint();
      if (simplex.value(size) - best <= ENOUGH * lack(cell, best)) {
        if (!widen(prices, centre, radii)) {
          break;
        }
        continue;
      }
      double value = evaluate(cell, prices, values);
      if (value > best) {
        widen(prices, centre, radii);
        best = value;
        centre = prices;
      }
    }
    return new Relaxed(point, centre);
  }

  /** A negative price on an inequality would give a wrong bound. */
  private double[] admissible(double[] start) {
    double[] prices = Arrays.copyOf(start, size);
    for (int i = 0; i < size; i++) {
      prices[i] = Double.isFinite(prices[i]) ? Math.max(leastPrice(i), prices[i]) : 0;
    }
    return prices;
  }

  private double leastPrice(int residual) {
    return pricing.isInequality(residual) ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** Returns how far a bound is from closing the cell, or a stand-in while there is no cutoff. */
  private double lack(Cell cell, double bound) {
    return Double.isFinite(cell.cutoff)
        ? cell.cutoff - bound
        : Math.abs(bound) + search.tolerance(0);
  }

  private double evaluate(Cell cell, double[] prices, double[] values) {
    node.work().add(WORK_PER_VERTEX * values.length);
    boolean known = Double.isFinite(cell.cutoff - cell.bound());
    double gap = search.tolerance(Double.isFinite(cell.cutoff) ? cell.cutoff : 0);
    double lacking = known && size > 0 ? ENOUGH * (cell.cutoff - cell.bound()) : 0;
    pricing.price(prices, DcTolerances.SUBPROBLEM_ACCURACY * Math.max(gap, lacking), values);
    double least = cell.underestimate(values);
    node.raise(Math.min(cell.bound(), cell.cutoff));
    node.reportBound();
    BitSet taken = new BitSet();
    for (int count = 0; count < Math.min(COLUMNS, values.length); count++) {
      int best = taken.nextClearBit(0);
      for (int v = best + 1; v < values.length; v++) {
        best = values[v] < values[best] && !taken.get(v) ? v : best;
      }
      taken.set(best);
      add(pricing.column(best));
    }
    return least;
  }

  private void add(Pricing.@Nullable Column column) {
    if (column != null) {
      double[] coefficients = new double[size + 1];
      Vectors.add(coefficients, -1, column.residuals(), size);
      coefficients[size] = 1;
      master.addRow(Row.dense(coefficients, Double.NEGATIVE_INFINITY, column.cost()));
      columns.add(column);
    }
  }

  /** Returns the radius of each price, and then the lack; these are also the master's units. */
  private double[] firstRadii(double[] ranges, double lack) {
    double[] units = new double[size + 1];
    units[size] = lack > 0 ? lack : 1;
    for (int i = 0; i < size; i++) {
      units[i] = REACH * units[size] / (ranges[i] > 0 ? ranges[i] : 1);
    }
    simplex.setUnits(units);
    simplex.loadBasis(new byte[0]);
    return units;
  }

  private boolean solveMaster(double[] centre, double[] radii) {
    for (int i = 0; i < size; i++) {
      master.setBounds(i, Math.max(leastPrice(i), centre[i] - radii[i]), centre[i] + radii[i]);
    }
    return simplex.solve() == LpStatus.OPTIMAL;
  }

  /** Doubles the radius of each price that the box has held back, and returns if there was one. */
  private boolean widen(double[] prices, double[] centre, double[] radii) {
    boolean held = false;
    for (int i = 0; i < size; i++) {
      boolean atSide = prices[i] >= centre[i] + radii[i] || prices[i] <= centre[i] - radii[i];
      if (atSide && Math.abs(meanResiduals[i]) * radii[i] > BINDING * radii[size]) {
        radii[i] *= 2;
        held = true;
      }
    }
    return held;
  }

  /** Weighs the columns by their multipliers, and notes their mean residuals. */
  private double[] weightedPoint() {
    double[] point = new double[columns.get(0).point().length];
    Arrays.fill(meanResiduals, 0);
    for (int c = 0; c < columns.size(); c++) {
      double weight = -simplex.multiplier(c);
      if (weight > 0) {
        Vectors.add(point, weight, columns.get(c).point(), point.length);
        Vectors.add(meanResiduals, weight, columns.get(c).residuals(), size);
      }
    }
    return point;
  }
}
