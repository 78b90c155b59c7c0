package org.cleave.numerics.internal.lp;

import java.util.BitSet;
import java.util.List;
import org.cleave.model.internal.algebra.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * A lower bound of a linear program from any row multipliers, after Neumaier and Shcherbina (2004).
 *
 * <p>For every y, cost·x = y·Ax + (cost − Aᵀy)·x, and each term is bounded by a side of its row or
 * a bound of its column. The rounding error of this sum is subtracted, so poor multipliers give a
 * weak bound but never a wrong one. On a column without a bound no error can be charged, so there
 * the multipliers are refined until the reduced cost is zero or has a safe sign ({@link
 * OpenColumns}). It costs two passes over the rows that have a multiplier, and that refinement.
 */
public final class SafeBound {
  /**
   * Covers rounding refined multipliers to doubles, and reading coefficients as they were stated.
   */
  private static final double REFINED_ERROR = 3 * Rounding.EPSILON;

  /** An interior point leaves up to this share of a small column's terms in its reduced cost. */
  private static final double MENDABLE = 1e-2;

  /** A reduced cost under this share of its terms would narrow its column only to a vast range. */
  private static final double NOISE = 1e-9;

  private static final double NEGLIGIBLE_LOSS = 1e-7;

  private final LinearProgram program;
  private final double[] reduced;
  private final double[] size;
  private final double[] least;
  private final RowSum rowSum;
  private final OpenColumns openColumns;

  /** The columns without a bound whose reduced costs nearly cancel. */
  private final BitSet doubtful = new BitSet();

  private double[] lastMultipliers = {};
  private boolean hasCosts;
  private boolean settled;
  private double errorShare;
  private double bound = Double.NEGATIVE_INFINITY;

  public SafeBound(LinearProgram program) {
    this.program = program;
    reduced = new double[program.columnCount()];
    size = new double[program.columnCount()];
    least = new double[program.columnCount()];
    rowSum = new RowSum(reduced, size);
    openColumns = new OpenColumns(program);
  }

  /** Returns the bound, or −∞. A positive multiplier belongs to a row's lower side. */
  public double evaluate(double[] multipliers) {
    bound = prove(multipliers, program.cost, null);
    return bound;
  }

  /** Returns the bound of a paraboloid, in place of the program's costs, or −∞. */
  public double evaluate(double[] multipliers, Paraboloid objective) {
    objective.complete();
    bound = prove(multipliers, objective.hasCosts ? program.cost : null, objective);
    return bound;
  }

  /**
   * Returns the last bound for the points at which a column has one value. It is concave in that
   * value, and holds whatever the column's bounds become.
   */
  public double boundAt(int column, double value) {
    double term = reduced[column] * value - errorShare * size[column] * Math.abs(value);
    double terms = Math.abs(bound) + Math.abs(least[column]) + Math.abs(term);
    double safe = bound - least[column] + term - 4 * Rounding.EPSILON * terms;
    return Double.isFinite(safe) ? safe : Double.NEGATIVE_INFINITY;
  }

  /** Returns whether the multipliers are a Farkas ray: they bound the zero cost above zero. */
  public boolean provesInfeasible(double[] multipliers) {

    bound = Double.NEGATIVE_INFINITY;
    return prove(multipliers, null, null) > 0;
  }

  /** Returns a row's multiplier in the last evaluation, unless the caller has changed it since. */
  public double multiplier(int row) {
    return row < lastMultipliers.length ? lastMultipliers[row] : 0;
  }

  /** Returns whether the last evaluation bounded the costs, and was no proof of infeasibility. */
  public boolean hasCosts() {
    return hasCosts;
  }

  /** Returns a column's reduced cost in the last evaluation. */
  public double reducedCost(int column) {
    return reduced[column];
  }

  /** Returns the least value of a column at any feasible point that costs at most the cutoff. */
  public double impliedLower(int column, double cutoff) {
    double reach = reach(column, -reduced[column] - errorShare * size[column], cutoff);
    double implied = program.upper[column] - reach;
    return Double.isFinite(implied)
        ? Math.max(Math.nextDown(implied), program.lower[column])
        : program.lower[column];
  }

  /** Returns the greatest value of a column at any feasible point that costs at most the cutoff. */
  public double impliedUpper(int column, double cutoff) {
    double reach = reach(column, reduced[column] - errorShare * size[column], cutoff);
    double implied = program.lower[column] + reach;
    return Double.isFinite(implied)
        ? Math.min(Math.nextUp(implied), program.upper[column])
        : program.upper[column];
  }

  private double reach(int column, double rate, double cutoff) {
    return rate > NOISE * size[column]
        ? Math.max(0, cutoff - bound) / rate * (1 + 4 * Rounding.EPSILON)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns whether a multiplier is used: it belongs to a side that the row has. */
  static boolean counts(double multiplier, Row row) {
    return multiplier != 0 && Double.isFinite(multiplier > 0 ? row.lower() : row.upper());
  }

  private double prove(
      double[] multipliers, double @Nullable [] costs, @Nullable Paraboloid objective) {
    lastMultipliers = multipliers;
    hasCosts = costs != null;
    double plain = provePlainly(multipliers, costs, objective);
    if (!findDoubtful(objective, plain)
        || !openColumns.settle(
            doubtful, costs, multipliers, objective == null ? List.of() : objective.parts)) {
      return plain;
    }
    settled = true;
    start(costs, objective);
    double refined =
        sum(openColumns.multipliers(), objective, openColumns.weightChange() + REFINED_ERROR);
    return refined >= plain ? refined : provePlainly(multipliers, costs, objective);
  }

  private double provePlainly(
      double[] multipliers, double @Nullable [] costs, @Nullable Paraboloid objective) {
    settled = false;
    start(costs, objective);
    return sum(multipliers, objective, 0);
  }

  private void start(double @Nullable [] costs, @Nullable Paraboloid objective) {
    for (int j = 0; j < reduced.length; j++) {
      reduced[j] = objective != null ? objective.slope[j] : costs != null ? costs[j] : 0;
      size[j] = objective != null ? objective.slopeSize[j] : Math.abs(reduced[j]);
    }
  }

  /**
   * Returns whether refinement can mend what the columns without a bound, or with a vast one, cost
   * a plain bound.
   */
  private boolean findDoubtful(@Nullable Paraboloid objective, double plain) {
    doubtful.clear();
    double loss = 0;
    for (int j = 0; j < reduced.length; j++) {
      double reach = Double.isFinite(least[j]) ? Cancellation.NEARLY : MENDABLE;
      if (size[j] > 0
          && program.isOpen(j)
          && Math.abs(reduced[j]) <= reach * size[j]
          && (objective == null || objective.isStraight(j))) {
        doubtful.set(j);
        loss += Double.isFinite(program.upper[j] - program.lower[j]) ? Math.abs(least[j]) : 0;
      } else if (!Double.isFinite(least[j])) {
        return false;
      }
    }
    return !doubtful.isEmpty()
        && (plain == Double.NEGATIVE_INFINITY || loss > NEGLIGIBLE_LOSS * Math.abs(plain));
  }

  /** The data and the multipliers may each be off by a further share. */
  private double sum(double[] multipliers, @Nullable Paraboloid objective, double furtherShare) {
    int used = objective == null ? 0 : objective.roundings();
    double total = objective == null ? 0 : objective.constant;
    double totalSize = objective == null ? 0 : used * objective.constantSize / 4;
    double objectiveSize = objective == null ? 0 : objective.constantSize;
    rowSum.restartCount();
    for (int i = 0; i < program.rowCount(); i++) {
      double y = multipliers[i];
      Row row = program.row(i);
      if (counts(y, row)) {
        double side = y > 0 ? row.lower() : row.upper();
        rowSum.add(row, -y);
        total += y * side;
        totalSize += Math.abs(y * side) + Math.abs(total);
      }
    }
    rowSum.flush();
    errorShare = (used + rowSum.mostTerms() + 2) * Rounding.EPSILON / 2 + furtherShare;
    for (int j = 0; j < reduced.length; j++) {
      double term = objective == null ? leastTerm(j) : leastTerm(j, objective);
      least[j] = term;
      total += term;
      totalSize += term == 0 ? 0 : Math.abs(term) + Math.abs(total);
    }
    double safe = total - 2 * Rounding.EPSILON * totalSize - furtherShare * objectiveSize;
    return Double.isFinite(safe) ? safe : Double.NEGATIVE_INFINITY;
  }

  /** A curved column is bounded by its parabola, or by its bounds if that is better. */
  private double leastTerm(int j, Paraboloid objective) {
    double straight = leastTerm(j);
    if (!(objective.curvature[j] > 0)) {
      return straight;
    }
    double error = errorShare * size[j];
    double centre = objective.centre[j];
    double steepest = Math.abs(reduced[j]) + error;
    double curved =
        reduced[j] * centre
            - error * Math.abs(centre)
            - steepest * steepest / (2 * objective.curvature[j]) * (1 + 2 * errorShare);
    return straight > curved ? straight : curved;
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
    if (settled && doubtful.get(j)) {
      double exact = openColumns.reducedCost(j);
      double near = program.hasNearLower(j) ? low : program.hasNearUpper(j) ? high : 0;
      reduced[j] = exact;
      return exact * near - error * Math.abs(near);
    }
    if (Math.abs(d) > error) {
      double end = d > 0 ? low : high;
      return d * end - error * Math.abs(end);
    }
    return Math.min(d * low - error * Math.abs(low), d * high - error * Math.abs(high));
  }
}
