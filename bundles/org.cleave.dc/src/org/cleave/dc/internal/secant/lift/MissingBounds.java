package org.cleave.dc.internal.secant.lift;

import java.util.ArrayList;
import java.util.List;
import org.cleave.convex.internal.lp.LinearProgram;
import org.cleave.convex.internal.lp.LpStatus;
import org.cleave.convex.internal.lp.Row;
import org.cleave.convex.internal.qp.ConvexSolver;
import org.cleave.convex.internal.qp.Hessian;
import org.cleave.convex.internal.qp.QuadraticRow;
import org.cleave.engine.spi.Budget;
import org.cleave.model.Interval;

/** Derives bounds from the rows. Every point that meets the rows exactly is within them. */
final class MissingBounds {
  private static final int MAX_PASSES = 6;
  private static final double EPSILON = 0x1p-52;

  /** A solution this close to a bound, for its size, shows that it cannot be improved. */
  private static final double REACHED = 1e-9;

  private MissingBounds() {}

  /** Replaces infinite bounds by those that single rows imply. Each pass costs O(nonzeros). */
  static void propagate(Columns columns, Budget budget) {
    boolean changed = true;
    for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
      changed = false;

      boolean[] open = new boolean[columns.count()];
      for (int j = 0; j < open.length; j++) {
        open[j] = Double.isInfinite(columns.upper(j) - columns.lower(j));
      }
      for (Row row : columns.rows) {
        budget.check();
        changed |= propagate(columns, open, row, 1, row.upper());
        changed |= propagate(columns, open, row, -1, -row.lower());
      }
    }
  }

  /** Uses sign · a·x ≤ side on the open columns, and returns whether a bound became finite. */
  private static boolean propagate(
      Columns columns, boolean[] open, Row row, double sign, double side) {
    double room = side;
    double size = Math.abs(side);
    int endless = 0;
    for (int k = 0; k < row.size() && endless < 2 && side < Double.POSITIVE_INFINITY; k++) {
      double least = leastTerm(columns, row.column(k), sign * row.value(k));
      endless += Double.isFinite(least) ? 0 : 1;
      room -= Double.isFinite(least) ? least : 0;
      size += Double.isFinite(least) ? Math.abs(least) : 0;
    }
    room += (row.size() + 4) * EPSILON * size;
    boolean changed = false;
    for (int k = 0; k < row.size() && endless < 2 && Double.isFinite(room); k++) {
      int j = row.column(k);
      double entry = sign * row.value(k);
      double least = leastTerm(columns, j, entry);
      if (open[j] && entry != 0 && endless == (Double.isFinite(least) ? 0 : 1)) {
        double limit = (Double.isFinite(least) ? room + least : room) / entry;
        changed |= Double.isInfinite(entry > 0 ? columns.upper(j) : columns.lower(j));
        columns.narrow(
            j,
            entry > 0 ? Double.NEGATIVE_INFINITY : limit,
            entry > 0 ? limit : Double.POSITIVE_INFINITY);
      }
    }
    return changed;
  }

  private static double leastTerm(Columns columns, int column, double entry) {
    return entry == 0 ? 0 : entry * (entry > 0 ? columns.lower(column) : columns.upper(column));
  }

  /**
   * Fills in the bounds that a quadratic row implies, which lies above its linear part plus the
   * squares that its margins allow. Returns whether it had a column without bounds.
   */
  static boolean propagate(Columns columns, QuadraticRow row) {
    Interval room = Interval.of(row.linear().upper());
    List<Integer> open = new ArrayList<>();
    for (int j = 0; j < columns.count(); j++) {
      Interval x = Interval.of(columns.lower(j), columns.upper(j));
      double slope = row.linear().coefficient(j);
      double margin = row.hessian().margin(j);
      if (margin > 0 && !x.isBounded()) {
        open.add(j);
        room = room.plus(Interval.of(slope).squared().dividedBy(Interval.of(2 * margin)));
      } else if (slope != 0 || margin != 0) {
        room = room.minus(x.times(slope)).minus(x.squared().times(margin / 2));
      }
    }
    for (int j : room.upper() >= 0 ? open : List.<Integer>of()) {
      Interval margin = Interval.of(row.hessian().margin(j));
      double radius = Math.nextUp(Math.sqrt(room.times(2).dividedBy(margin).upper()));
      Interval range =
          Interval.of(-radius, radius)
              .minus(Interval.of(row.linear().coefficient(j)).dividedBy(margin));
      columns.narrow(j, range.lower(), range.upper());
    }
    return !open.isEmpty();
  }

  /**
   * Minimizes and maximizes some columns over all the linear rows, and over some quadratic ones.
   */
  static void optimize(
      Columns columns, List<Integer> wanted, List<QuadraticRow> quadraticRows, Budget budget) {
    LinearProgram program = columns.toProgram();
    ConvexSolver linear = ConvexSolver.of(program, Hessian.zero(), List.of(), budget::check);
    double[] point = new double[columns.count()];
    boolean[][] reached = new boolean[2][columns.count()];
    for (int side = 0; side < 2; side++) {
      double sign = side == 0 ? 1 : -1;
      for (int column : wanted) {
        if (reached[side][column]) {
          continue;
        }
        program.setCost(column, sign);
        LpStatus status = linear.solve(Double.POSITIVE_INFINITY);
        double least = linear.safeBound();
        if (least < Double.POSITIVE_INFINITY && !quadraticRows.isEmpty()) {
          ConvexSolver curved =
              ConvexSolver.of(program, Hessian.zero(), quadraticRows, budget::check);
          curved.solve(Double.POSITIVE_INFINITY);
          least = Math.max(least, curved.safeBound());
        }
        program.setCost(column, 0);
        columns.narrow(
            column,
            side == 0 ? least : Double.NEGATIVE_INFINITY,
            side == 0 ? Double.POSITIVE_INFINITY : -least);
        if (least == Double.POSITIVE_INFINITY || columns.lower(column) > columns.upper(column)) {
          throw LiftedProblem.looksInfeasible();
        } else if (status == LpStatus.OPTIMAL && quadraticRows.isEmpty()) {
          linear.values(point);
          markReached(columns, wanted, point, reached);
        }
      }
    }
  }

  private static void markReached(
      Columns columns, List<Integer> wanted, double[] point, boolean[][] reached) {
    for (int j : wanted) {
      double near = REACHED * Math.abs(point[j]);
      reached[0][j] |= point[j] <= columns.lower(j) + near;
      reached[1][j] |= point[j] >= columns.upper(j) - near;
    }
  }
}
