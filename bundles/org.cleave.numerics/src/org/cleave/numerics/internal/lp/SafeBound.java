package org.cleave.numerics.internal.lp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A lower bound of a linear program from any row multipliers, after Neumaier and Shcherbina (2004).
 *
 * <p>For every y, cost·x = y·Ax + (cost − Aᵀy)·x, and each term is bounded by a side of its row or
 * a bound of its column. The rounding error of this sum is subtracted, so poor multipliers give a
 * weak bound but never a wrong one. The one assumption, for columns without bounds, is {@link
 * Tolerances#CANCELLATION}. It costs two passes over the rows that have a multiplier.
 */
public final class SafeBound {
  private final LinearProgram program;
  private final double[] reduced;
  private final double[] size;
  private final double[] least;
  private final RowSum rowSum;
  private double errorShare;
  private double bound = Double.NEGATIVE_INFINITY;

  public SafeBound(LinearProgram program) {
    this.program = program;
    reduced = new double[program.columnCount()];
    size = new double[program.columnCount()];
    least = new double[program.columnCount()];
    rowSum = new RowSum(reduced, size);
  }

  /** Returns the bound, or −∞. A positive multiplier belongs to a row's lower side. */
  public double evaluate(double[] multipliers) {
    for (int j = 0; j < reduced.length; j++) {
      reduced[j] = program.cost[j];
      size[j] = Math.abs(program.cost[j]);
    }
    bound = sum(multipliers, null);
    return bound;
  }

  /** Returns the bound of a paraboloid, in place of the program's costs, or −∞. */
  public double evaluate(double[] multipliers, Paraboloid objective) {
    objective.complete();
    System.arraycopy(objective.slope, 0, reduced, 0, reduced.length);
    System.arraycopy(objective.slopeSize, 0, size, 0, size.length);
    bound = sum(multipliers, objective);
    return bound;
  }

  /**
   * Returns the last bound for the points at which a column has one value. It is concave in that
   * value, and holds whatever the column's bounds become.
   */
  public double boundAt(int column, double value) {
    double term = reduced[column] * value - errorShare * size[column] * Math.abs(value);
    double terms = Math.abs(bound) + Math.abs(least[column]) + Math.abs(term);
    double safe = bound - least[column] + term - 4 * Tolerances.EPSILON * terms;
    return Double.isFinite(safe) ? safe : Double.NEGATIVE_INFINITY;
  }

  /** Returns whether the multipliers are a Farkas ray: they bound the zero cost above zero. */
  public boolean provesInfeasible(double[] multipliers) {
    Arrays.fill(reduced, 0);
    Arrays.fill(size, 0);
    bound = Double.NEGATIVE_INFINITY;
    return sum(multipliers, null) > 0;
  }

  /** Returns a column's reduced cost in the last evaluation. */
  public double reducedCost(int column) {
    return reduced[column];
  }

  /** Returns the least value of a column at any feasible point that costs at most the cutoff. */
  public double impliedLower(int column, double cutoff) {
    double reach = reach(-reduced[column] - errorShare * size[column], cutoff);
    double implied = program.upper[column] - reach;
    return Double.isFinite(implied)
        ? Math.max(Math.nextDown(implied), program.lower[column])
        : program.lower[column];
  }

  /** Returns the greatest value of a column at any feasible point that costs at most the cutoff. */
  public double impliedUpper(int column, double cutoff) {
    double reach = reach(reduced[column] - errorShare * size[column], cutoff);
    double implied = program.lower[column] + reach;
    return Double.isFinite(implied)
        ? Math.min(Math.nextUp(implied), program.upper[column])
        : program.upper[column];
  }

  private double reach(double rate, double cutoff) {
    return rate > 0
        ? Math.max(0, cutoff - bound) / rate * (1 + 4 * Tolerances.EPSILON)
        : Double.POSITIVE_INFINITY;
  }

  private double sum(double[] multipliers, @Nullable Paraboloid objective) {
    int used = objective == null ? 0 : objective.roundings();
    double total = objective == null ? 0 : objective.constant;
    double totalSize = objective == null ? 0 : used * objective.constantSize / 4;
    for (int i = 0; i < program.rowCount(); i++) {
      double y = multipliers[i];
      Row row = program.row(i);
      double side = y > 0 ? row.lower() : row.upper();
      if (y != 0 && Double.isFinite(side)) {
        rowSum.add(row, -y);
        total += y * side;
        totalSize += Math.abs(y * side) + Math.abs(total);
        used++;
      }
    }
    rowSum.flush();
    errorShare = (used + 2) * Tolerances.EPSILON / 2;
    for (int j = 0; j < reduced.length; j++) {
      double term = objective == null ? leastTerm(j) : leastTerm(j, objective);
      least[j] = term;
      total += term;
      totalSize += term == 0 ? 0 : Math.abs(term) + Math.abs(total);
    }
    double safe = total - 2 * Tolerances.EPSILON * totalSize;
    return Double.isFinite(safe) ? safe : Double.NEGATIVE_INFINITY;
  }

  /**
   * Multipliers of quadratic rows can grow without limit, so here a curved column never relies on
   * cancellation, and a straight one only for its distance from the centre.
   */
  private double leastTerm(int j, Paraboloid objective) {
    double error = errorShare * size[j];
    double centre = objective.centre[j];
    double atCentre = reduced[j] * centre - error * Math.abs(centre);
    if (!(objective.curvature[j] > 0)) {
      return isCancelled(j) ? Math.min(atCentre, leastTerm(j)) : leastTerm(j);
    }
    double steepest = Math.abs(reduced[j]) + error;
    double curved =
        atCentre - steepest * steepest / (2 * objective.curvature[j]) * (1 + errorShare);
    double straight = isCancelled(j) ? curved : leastTerm(j);
    return straight > curved ? straight : curved;
  }

  private boolean isCancelled(int j) {
    return Math.abs(reduced[j]) <= Tolerances.CANCELLATION * size[j]
        && Double.isInfinite(program.upper[j] - program.lower[j]);
  }

  /** Bounds d·x over the column's bounds and over every d within rounding of the reduced cost. */
  private double leastTerm(int j) {
    double d = reduced[j];
    double error = errorShare * size[j];
    double low = program.lower[j];
    double high = program.upper[j];
    if (size[j] == 0) {
      return 0;
    }
    if (isCancelled(j)) {
      double near = Double.isFinite(low) ? low : Double.isFinite(high) ? high : 0;
      return -(Math.abs(d) + error) * Math.abs(near);
    }
    if (Math.abs(d) > error) {
      double end = d > 0 ? low : high;
      return d * end - error * Math.abs(end);
    }
    return Math.min(d * low - error * Math.abs(low), d * high - error * Math.abs(high));
  }
}
