package org.cleave.numerics.internal.qp;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.Tolerances;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.LinearProgram;

/**
 * What the active-set methods share: which bounds and rows are held, and the values and multipliers
 * that follow from that choice. Variables and their dependents are as the {@link Kernel} has them.
 */
final class WorkingSet {
  static final byte INACTIVE = 0;
  static final byte AT_LOWER = 1;
  static final byte AT_UPPER = 2;

  /** Held at zero, having no bounds. */
  static final byte AT_ZERO = 3;

  final int columnCount;
  final int count;
  final Kernel kernel;
  final byte[] place;
  final double[] lower;
  final double[] upper;

  /** The value at which a variable is held, and zero if it is inactive. */
  final double[] level;

  /** An inactive variable's value, and a held one's multiplier. */
  final double[] dependent;

  /** The range that each dependent is in at an optimum. */
  final double[] floor;

  final double[] ceiling;

  /** The one sign that a held variable's multiplier must have, or zero. */
  final double[] sign;

  /** A second right-hand side that pivots carry along. */
  final double[] shift;

  /** The response of the variable that is being held or released. */
  final double[] response;

  KktMatrix matrix;
  double costUnit = 1;
  long iterations;

  private final Work work;
  private final boolean[] wanted;
  private final double[] cost;
  private final double[] partnerResponse;

  /** It grows where a box lies far from the origin, as the noise in all values then does. */
  private double primalTolerance;

  WorkingSet(KktMatrix matrix, Work work) {
    this.matrix = matrix;
    this.work = work;
    columnCount = matrix.columnCount;
    count = columnCount + matrix.rowCount;
    kernel = new Kernel(matrix);
    place = new byte[count];
    wanted = new boolean[count];
    cost = new double[columnCount];
    lower = new double[count];
    upper = new double[count];
    level = new double[count];
    dependent = new double[count];
    floor = new double[count];
    ceiling = new double[count];
    sign = new double[count];
    shift = new double[count];
    response = new double[count];
    partnerResponse = new double[count];
  }

  /** Takes some costs and the program's bounds. Equalities are held from the start. */
  void scale(double[] costs, LinearProgram program) {
    double most = 0;
    double farthest = 0;
    for (int j = 0; j < columnCount; j++) {
      cost[j] = costs[j] * matrix.unit[j] / matrix.objectiveUnit;
      lower[j] = program.lower(j) / matrix.unit[j];
      upper[j] = program.upper(j) / matrix.unit[j];
      most = Math.abs(cost[j]) > most && lower[j] < upper[j] ? Math.abs(cost[j]) : most;
      farthest = lower[j] > farthest ? lower[j] : -upper[j] > farthest ? -upper[j] : farthest;
    }
    primalTolerance = Tolerances.QP_PRIMAL + Tolerances.QP_PRIMAL_SHARE * farthest;
    costUnit = most > 0 ? most : 1;
    for (int v = columnCount; v < count; v++) {
      lower[v] = matrix.rows[v - columnCount].lower();
      upper[v] = matrix.rows[v - columnCount].upper();
      place[v] = lower[v] == upper[v] ? AT_LOWER : place[v];
    }
  }

  /** Computes the dependents of the current places; if it is to be exact, with a check on drift. */
  void start(boolean exact) {
    align();
    kernel.solve(cost, level, dependent);
    if (exact && !(kernel.refine(dependent) < Tolerances.QP_DRIFT)) {
      kernel.invalidate();
      align();
      kernel.solve(cost, level, dependent);
      kernel.refine(dependent);
    }
    Arrays.fill(shift, 0);
  }

  private void align() {
    for (int v = 0; v < count; v++) {
      boolean free = lower[v] == Double.NEGATIVE_INFINITY && upper[v] == Double.POSITIVE_INFINITY;
      wanted[v] = (place[v] == INACTIVE || free) == (v < columnCount);
    }
    kernel.align(wanted, work);
    for (int v = 0; v < count; v++) {
      setPlace(v, kernel.contains(v) == (v < columnCount) ? INACTIVE : heldPlace(v));
    }
  }

  private byte heldPlace(int v) {
    if (upper[v] < Double.POSITIVE_INFINITY
        && (place[v] == AT_UPPER || lower[v] == Double.NEGATIVE_INFINITY)) {
      return AT_UPPER;
    }
    return lower[v] > Double.NEGATIVE_INFINITY ? AT_LOWER : AT_ZERO;
  }

  private void setPlace(int v, byte where) {
    place[v] = where;
    level[v] = where == AT_LOWER ? lower[v] : where == AT_UPPER ? upper[v] : 0;
    if (where == INACTIVE) {
      floor[v] = lower[v];
      sign[v] = 0;
      ceiling[v] = upper[v];
    } else {
      boolean fixed = lower[v] == upper[v];
      boolean positive = where == (v < columnCount ? AT_LOWER : AT_UPPER);
      boolean negative = where == (v < columnCount ? AT_UPPER : AT_LOWER);
      sign[v] = fixed || where == AT_ZERO ? 0 : positive ? 1 : -1;
      floor[v] = fixed || negative ? Double.NEGATIVE_INFINITY : 0;
      ceiling[v] = fixed || positive ? Double.POSITIVE_INFINITY : 0;
    }
  }

  /** Returns the objective where the dependents were just computed. */
  double objective() {
    double twice = 0;
    for (int v = 0; v < count; v++) {
      if (v < columnCount) {
        twice +=
            place[v] == INACTIVE ? cost[v] * dependent[v] : (cost[v] + dependent[v]) * level[v];
      } else {
        twice -= dependent[v] * level[v];
      }
    }
    return twice / 2;
  }

  /** Returns how far a dependent lies above its range, or below if negative, beyond tolerance. */
  double excess(int v) {
    double value = dependent[v];
    double excess =
        value > ceiling[v] ? value - ceiling[v] : value < floor[v] ? value - floor[v] : 0;
    return excess != 0 && Math.abs(excess) > tolerance(v) ? excess : 0;
  }

  double tolerance(int v) {
    return place[v] == INACTIVE
        ? primalTolerance + Tolerances.QP_PRIMAL_SHARE * Math.abs(dependent[v])
        : Tolerances.QP_DUAL * costUnit;
  }

  double width(int v) {
    return upper[v] - lower[v];
  }

  /** Returns which way a variable's given quantity moves in its response. */
  double sense(int v) {
    return kernel.contains(v) ? -1 : 1;
  }

  /** Counts an iteration, and lets the caller's deadline end the solve. */
  void tick() {
    iterations++;
    work.add(500 + 20L * count);
  }

  /** Computes a variable's response, and returns whether it is flat, and so needs a partner. */
  boolean respond(int v) {
    kernel.respond(v, response);
    return kernel.isFlat(v, response);
  }

  /** Moves a held variable to its other bound, but no dependent. Returns the response it takes. */
  double flip(int v) {
    double before = level[v];
    setPlace(v, place[v] == AT_LOWER ? AT_UPPER : AT_LOWER);
    return sense(v) * (level[v] - before);
  }

  /** Holds a separable column if that is cheap and safe. Then {@link #recompute} is due. */
  boolean holdSeparable(int j, boolean atUpper) {
    boolean held = kernel.toggleSeparable(j);
    if (held) {
      setPlace(j, atUpper ? AT_UPPER : AT_LOWER);
    }
    return held;
  }

  void recompute() {
    kernel.solve(cost, level, dependent);
  }

  /** Holds or releases the variable that last responded, whose dependent goes to one end. */
  void pivot(int v, boolean toCeiling) {
    double distance = (goal(v, toCeiling) - dependent[v]) / response[v];
    double shiftDistance = -shift[v] / response[v];
    advance(response, distance, shiftDistance);
    settle(v, distance, shiftDistance, toCeiling);
    kernel.pivot(v, response);
  }

  /** Does the same together with a partner. */
  void pivot(int v, boolean toCeiling, int w, boolean partnerToCeiling) {
    kernel.respond(w, partnerResponse);
    double cross = response[w];
    double determinant = response[v] * partnerResponse[w] - cross * cross;
    double a = partnerResponse[w] / determinant;
    double b = -cross / determinant;
    double c = response[v] / determinant;
    double own = goal(v, toCeiling) - dependent[v];
    double other = goal(w, partnerToCeiling) - dependent[w];
    double ownShift = -(a * shift[v] + b * shift[w]);
    double otherShift = -(b * shift[v] + c * shift[w]);
    advance(response, a * own + b * other, ownShift);
    advance(partnerResponse, b * own + c * other, otherShift);
    settle(v, a * own + b * other, ownShift, toCeiling);
    settle(w, b * own + c * other, otherShift, partnerToCeiling);
    kernel.pivot(v, response, w, partnerResponse);
  }

  private double goal(int v, boolean toCeiling) {
    return place[v] != INACTIVE ? 0 : toCeiling ? upper[v] : lower[v];
  }

  private void advance(double[] along, double distance, double shiftDistance) {
    Vectors.add(dependent, distance, along, count);
    if (shiftDistance != 0) {
      Vectors.add(shift, shiftDistance, along, count);
    }
  }

  /** Makes what was a variable's given quantity its dependent, just before the kernel's pivot. */
  private void settle(int v, double distance, double shiftDistance, boolean toCeiling) {
    dependent[v] = level[v] + sense(v) * distance;
    shift[v] = sense(v) * shiftDistance;
    setPlace(v, place[v] != INACTIVE ? INACTIVE : toCeiling ? AT_UPPER : AT_LOWER);
  }
}
