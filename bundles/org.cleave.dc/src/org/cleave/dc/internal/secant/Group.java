package org.cleave.dc.internal.secant;

import org.cleave.dc.internal.secant.term.ConcaveTerm;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.LinearProgram;

/**
 * A concave term with the columns whose weighted sum is its argument, minimized exactly over their
 * box for any prices on them.
 *
 * <p>The cheapest way to reach an argument fills the columns in order of price per unit, so its
 * cost is convex and piecewise linear. With the term added, each piece is concave and least at an
 * end. That costs one sort, of an order that changes little.
 */
final class Group {

  /** The term's slope at the upper end is taken over this share of the interval. */
  private static final double LAST_STRETCH = 1e-3;

  private final ConcaveTerm term;
  private final int[] columns;
  private final double[] weights;

  /** The bound at which each column adds least to the argument, and what it can add from there. */
  private final double[] starts;

  private final double[] lengths;
  private final double[] rates;

  /** The members by rising rate, as of the last proof, and those that the last search used. */
  private final int[] order;

  private final int[] shortlist;

  /** Where each piece starts, and the cost there. */
  private final double[] corners;

  private final double[] costs;
  private final double magnitude;
  private double least;
  private double argument;

  /** Takes argument = base + Σ weight · column, and the program that has the columns' bounds. */
  Group(ConcaveTerm term, double base, int[] columns, double[] weights, LinearProgram program) {
    this.term = term;
    this.columns = columns;
    this.weights = weights;
    int size = columns.length;
    starts = new double[size];
    lengths = new double[size];
    rates = new double[size];
    order = new int[size];
    shortlist = new int[size];
    corners = new double[size + 1];
    costs = new double[size + 1];
    corners[0] = base;
    double sum = Math.abs(base);
    for (int m = 0; m < size; m++) {
      order[m] = m;
      starts[m] = weights[m] > 0 ? program.lower(columns[m]) : program.upper(columns[m]);
      lengths[m] = Math.abs(weights[m]) * (program.upper(columns[m]) - program.lower(columns[m]));
      corners[0] += weights[m] * starts[m];
      sum += Math.abs(weights[m] * starts[m]) + lengths[m];
    }
    magnitude = sum;
  }

  ConcaveTerm term() {
    return term;
  }

  /** Returns the argument at the last minimum. */
  double argument() {
    return argument;
  }

  /** Returns the least value with the argument in an interval, and writes the columns there. */
  double minimize(double[] prices, double lower, double upper, double[] point) {
    price(prices);
    double stretch = LAST_STRETCH * (upper - lower);
    double dearest = (term.valueAt(upper - stretch) - term.valueAt(upper)) / stretch;
    int count = select(dearest);
    if (corners[count] < lower) {
      count = select(Double.POSITIVE_INFINITY);
    }
    argument = lower;
    double best = Double.POSITIVE_INFINITY;
    if (corners[0] >= lower) {
      best = costs[0] + term.valueAt(lower);
    }
    for (int p = 0; p < count && corners[p] < upper; p++) {
      for (int end = corners[p] < lower ? 0 : 1; end < 2 && corners[p + 1] >= lower; end++) {
        double y = end == 0 ? lower : Math.min(upper, corners[p + 1]);
        double value = costs[p] + rates[shortlist[p]] * (y - corners[p]) + term.valueAt(y);
        argument = value < best ? y : argument;
        best = value < best ? value : best;
      }
    }
    fill(count, point);
    return best;
  }

  private void price(double[] prices) {
    double cost = 0;
    for (int m = 0; m < columns.length; m++) {
      rates[m] = prices[columns[m]] / weights[m];
      cost += prices[columns[m]] * starts[m];
    }
    costs[0] = cost;
  }

  /**
   * Lays out the pieces of the members that are no dearer than a rate, and returns their number.
   */
  private int select(double dearest) {
    int count = 0;
    for (int m : order) {
      if (!(rates[m] > dearest)) {
        int p = count++;
        for (; p > 0 && rates[shortlist[p - 1]] > rates[m]; p--) {
          shortlist[p] = shortlist[p - 1];
        }
        shortlist[p] = m;
      }
    }
    for (int p = 0; p < count; p++) {
      corners[p + 1] = corners[p] + lengths[shortlist[p]];
      costs[p + 1] = costs[p] + lengths[shortlist[p]] * rates[shortlist[p]];
    }
    return count;
  }

  private void fill(int count, double[] point) {
    for (int m = 0; m < columns.length; m++) {
      point[columns[m]] = starts[m];
    }
    for (int p = 0; p < count && corners[p] < argument; p++) {
      int m = shortlist[p];
      point[columns[m]] += Math.min(lengths[m], argument - corners[p]) / weights[m];
    }
  }

  /**
   * Returns a proved bound of the least value. Each piece's line is below the cost everywhere, so
   * it does not matter that rounding moves the corners.
   */
  double prove(double[] prices, double lower, double upper) {
    price(prices);
    select(Double.POSITIVE_INFINITY);
    System.arraycopy(shortlist, 0, order, 0, order.length);
    least = floorAt(lower);
    for (double y = lower; y < upper; ) {
      y = nextCorner(y, upper);
      least = Math.min(least, floorAt(y));
    }
    return least;
  }

  /** Returns at most how much one argument adds to the bound that was last proved. */
  double riseAt(double y) {
    return Rounding.addDown(floorAt(y), -least);
  }

  /** Returns the first corner on the way from one argument to another, or else that other. */
  double nextCorner(double from, double to) {
    int p = pieceOf(from);
    if (to > from) {
      return p + 1 < order.length ? Math.min(to, corners[p + 1]) : to;
    }
    while (p > 0 && corners[p] >= from) {
      p--;
    }
    return p > 0 ? Math.max(to, corners[p]) : to;
  }

  private int pieceOf(double y) {
    int low = 0;
    int high = order.length;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      low = corners[middle] <= y ? middle : low;
      high = corners[middle] <= y ? high : middle;
    }
    return low;
  }

  private double floorAt(double y) {
    int p = pieceOf(y);
    double steepest = Math.max(-rates[order[0]], rates[order[order.length - 1]]);
    double error = 4 * (order.length + 4) * Rounding.EPSILON * steepest * (magnitude + Math.abs(y));
    double cost = costs[p] + rates[order[p]] * (y - corners[p]) - error;
    return Rounding.addDown(cost, term.floorAt(y, 0));
  }
}
