package org.cleave.convex.internal.qp;

import java.util.SplittableRandom;
import org.cleave.convex.internal.dense.Vectors;
import org.cleave.convex.internal.lp.LinearProgram;
import org.cleave.convex.internal.lp.LpStatus;

/**
 * The parametric self-dual method for a convex quadratic program (Dantzig 1963; Lemke 1965).
 *
 * <p>Any choice of held bounds and rows gives values and multipliers, some of them out of range. It
 * shifts those into range, by random amounts that rule out ties, and then lets the shift fade. The
 * choice stays optimal for the shifted data: whatever reaches the end of its range is held or
 * released, together with a partner where the Hessian is flat or the held rows are dependent. So
 * one method serves after costs and bounds have both changed, and for a singular Hessian. It proves
 * nothing. A step costs one or two pivots of the {@link Kernel}.
 */
final class ActiveSet {
  private static final byte LOOSE = 0;
  private static final byte AT_LOWER = 1;
  private static final byte AT_UPPER = 2;

  /** Held at zero, having no bounds. */
  private static final byte AT_ZERO = 3;

  private static final int PLACES_PER_BYTE = 4;
  private static final int MAX_ROUNDS = 5;
  private static final int STEPS_PER_VARIABLE = 10;

  /** How deep into its range a dependent is shifted, as a share of the worst excess of its kind. */
  private static final double DEPTH = 0.05;

  private final int n;
  private final int count;
  private final Kernel kernel;
  private final Runnable interrupt;
  private final SplittableRandom random = new SplittableRandom(1);
  private final byte[] place;
  private final boolean[] wanted;
  private final double[] cost;
  private final double[] lower;
  private final double[] upper;
  private final double[] level;

  /** A loose variable's value, and a held one's multiplier, for the true data. */
  private final double[] dependent;

  /** The range of each dependent. */
  private final double[] floor;

  private final double[] ceiling;

  /** What is added to the dependents; it fades to zero. */
  private final double[] shift;

  private final double[] response;
  private final double[] partnerResponse;
  private KktMatrix matrix;
  private double dualTolerance;
  private int blocked;
  private long iterations;

  ActiveSet(KktMatrix matrix, Runnable interrupt) {
    this.matrix = matrix;
    this.interrupt = interrupt;
    n = matrix.columnCount;
    count = n + matrix.rowCount;
    kernel = new Kernel(matrix);
    place = new byte[count];
    wanted = new boolean[count];
    cost = new double[n];
    lower = new double[count];
    upper = new double[count];
    level = new double[count];
    dependent = new double[count];
    floor = new double[count];
    ceiling = new double[count];
    shift = new double[count];
    response = new double[count];
    partnerResponse = new double[count];
    forget();
  }

  /** Takes another matrix of the same shape. */
  void adopt(KktMatrix changed) {
    matrix = changed;
    kernel.adopt(changed);
  }

  /** Makes the next solve start afresh, with the curved columns loose. */
  void forget() {
    for (int v = 0; v < count; v++) {
      place[v] = v < n && matrix.hessian[v].size() == 0 ? AT_LOWER : LOOSE;
    }
    kernel.invalidate();
  }

  /** Solves for some costs and the program's bounds. INFEASIBLE is a claim to check, here. */
  LpStatus solve(double[] costs, LinearProgram program) {
    scale(costs, program);
    long limit = iterations + STEPS_PER_VARIABLE * (count + 10L);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (!(start() < Tolerances.DRIFT)) {
        kernel.invalidate();
        start();
      }
      if (!shiftIntoRange()) {
        return Double.isFinite(kernel.largest(dependent)) ? LpStatus.OPTIMAL : LpStatus.STALLED;
      }
      for (int v = fade(); v >= 0; v = fade()) {
        interrupt.run();
        if (++iterations > limit) {
          return LpStatus.STALLED;
        }
        if (!step(v)) {
          blocked = v;
          return place[v] == LOOSE ? LpStatus.INFEASIBLE : LpStatus.UNBOUNDED;
        }
      }
    }
    return LpStatus.STALLED;
  }

  private void scale(double[] costs, LinearProgram program) {
    double most = 0;
    for (int j = 0; j < n; j++) {
      cost[j] = costs[j] * matrix.unit[j] / matrix.objectiveUnit;
      lower[j] = program.lower(j) / matrix.unit[j];
      upper[j] = program.upper(j) / matrix.unit[j];
      most = Math.abs(cost[j]) > most && lower[j] < upper[j] ? Math.abs(cost[j]) : most;
    }
    dualTolerance = Tolerances.DUAL * (most > 0 ? most : 1);
    for (int v = n; v < count; v++) {
      lower[v] = matrix.rows[v - n].lower();
      upper[v] = matrix.rows[v - n].upper();
      place[v] = lower[v] == upper[v] ? AT_LOWER : place[v];
    }
  }

  /** Computes the dependents of the current places, and returns the kernel's drift. */
  private double start() {
    for (int v = 0; v < count; v++) {
      boolean free = lower[v] == Double.NEGATIVE_INFINITY && upper[v] == Double.POSITIVE_INFINITY;
      wanted[v] = (place[v] == LOOSE || free) == (v < n);
    }
    kernel.align(wanted, interrupt);
    for (int v = 0; v < count; v++) {
      setPlace(v, kernel.contains(v) == (v < n) ? LOOSE : heldPlace(v));
    }
    return kernel.solve(cost, level, dependent);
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
    if (where == LOOSE) {
      floor[v] = lower[v];
      ceiling[v] = upper[v];
    } else {
      boolean fixed = lower[v] == upper[v];
      boolean positive = where == (v < n ? AT_LOWER : AT_UPPER);
      boolean negative = where == (v < n ? AT_UPPER : AT_LOWER);
      floor[v] = fixed || negative ? Double.NEGATIVE_INFINITY : 0;
      ceiling[v] = fixed || positive ? Double.POSITIVE_INFINITY : 0;
    }
  }

  /** Returns how far a dependent lies above its range, or below if negative, beyond tolerance. */
  private double excess(int v) {
    double value = dependent[v];
    double excess =
        value > ceiling[v] ? value - ceiling[v] : value < floor[v] ? value - floor[v] : 0;
    return excess != 0 && Math.abs(excess) > tolerance(v) ? excess : 0;
  }

  private double tolerance(int v) {
    return place[v] == LOOSE
        ? Tolerances.PRIMAL * Math.max(1, Math.abs(dependent[v]) / 100)
        : dualTolerance;
  }

  /** Returns false if all is in range already. */
  private boolean shiftIntoRange() {
    double primal = 0;
    double dual = 0;
    for (int v = 0; v < count; v++) {
      double excess = Math.abs(excess(v));
      primal = place[v] == LOOSE && excess > primal ? excess : primal;
      dual = place[v] != LOOSE && excess > dual ? excess : dual;
    }
    if (primal == 0 && dual == 0) {
      return false;
    }
    primal = Math.max(primal, Tolerances.SUSPECT_PIVOT);
    dual = Math.max(dual, Tolerances.SUSPECT_PIVOT * dualTolerance / Tolerances.DUAL);
    for (int v = 0; v < count; v++) {
      double deepest = DEPTH * (place[v] == LOOSE ? primal : dual);
      double half = (ceiling[v] - floor[v]) / 2;
      double depth = (deepest < half ? deepest : half) * (1 - random.nextDouble() / 2);
      double value = dependent[v];
      shift[v] =
          value < floor[v] + depth
              ? floor[v] + depth - value
              : value > ceiling[v] - depth ? ceiling[v] - depth - value : 0;
    }
    return true;
  }

  /**
   * Lets the shift fade until a dependent reaches the end of its range; returns that one, or −1.
   */
  private int fade() {
    int first = -1;
    double remaining = 0;
    for (int v = 0; v < count; v++) {
      double excess = excess(v);
      if (excess != 0) {
        double needed = -excess / shift[v];
        needed = needed > 0 && needed < 1 ? needed : 1;
        if (needed > remaining) {
          remaining = needed;
          first = v;
        }
      }
    }
    for (int v = 0; v < count; v++) {
      shift[v] *= remaining;
    }
    return first;
  }

  /** Holds or releases a variable. Returns false if its response is a ray that nothing stops. */
  private boolean step(int v) {
    double excess = excess(v);
    byte next = place[v] != LOOSE ? LOOSE : excess > 0 ? AT_UPPER : AT_LOWER;
    double goal = excess > 0 ? ceiling[v] : floor[v];
    kernel.respond(v, response);
    if (!kernel.isFlat(v, response)) {
      double distance = (goal - dependent[v]) / response[v];
      double shiftDistance = -shift[v] / response[v];
      advance(response, distance, shiftDistance);
      settle(v, distance, shiftDistance, next);
      kernel.pivot(v, response);
      return true;
    }
    double direction = Math.signum(place[v] == LOOSE ? excess : -excess);
    double width = place[v] == LOOSE ? Double.POSITIVE_INFINITY : upper[v] - lower[v];
    int partner = choosePartner(v, direction, width);
    if (partner >= 0) {
      exchange(v, goal, next, partner, direction * response[partner] > 0);
    } else if (width < Double.POSITIVE_INFINITY) {
      advance(response, direction * width, 0);
      setPlace(v, place[v] == AT_LOWER ? AT_UPPER : AT_LOWER);
    } else {
      return false;
    }
    return true;
  }

  /** Finds what stops a flat response first, within a width, by Harris's two passes. */
  private int choosePartner(int v, double direction, double width) {
    boolean held = place[v] == LOOSE;
    double threshold = Tolerances.PIVOT * Math.max(1, kernel.largest(response));
    double reach = width;
    for (int w = 0; w < count; w++) {
      double speed = Math.abs(response[w]);
      if (speed > threshold && (place[w] != LOOSE) == held) {
        double loose = (room(w, direction) + tolerance(w)) / speed;
        reach = loose < reach ? loose : reach;
      }
    }
    int partner = -1;
    for (int w = 0; reach < width && w < count; w++) {
      double speed = Math.abs(response[w]);
      if (speed > threshold && (place[w] != LOOSE) == held && room(w, direction) <= reach * speed) {
        threshold = speed;
        partner = w;
      }
    }
    return partner;
  }

  private double room(int w, double direction) {
    double value = dependent[w] + shift[w];
    double room = direction * response[w] > 0 ? ceiling[w] - value : value - floor[w];
    return room > 0 ? room : 0;
  }

  private void exchange(int v, double goal, byte next, int w, boolean rises) {
    kernel.respond(w, partnerResponse);
    double cross = response[w];
    double determinant = response[v] * partnerResponse[w] - cross * cross;
    double a = partnerResponse[w] / determinant;
    double b = -cross / determinant;
    double c = response[v] / determinant;
    double own = goal - dependent[v];
    double other = (rises ? ceiling[w] : floor[w]) - dependent[w];
    double ownShift = -shift[v];
    double otherShift = -shift[w];
    advance(response, a * own + b * other, a * ownShift + b * otherShift);
    advance(partnerResponse, b * own + c * other, b * ownShift + c * otherShift);
    settle(v, a * own + b * other, a * ownShift + b * otherShift, next);
    byte partnerNext = place[w] != LOOSE ? LOOSE : rises ? AT_UPPER : AT_LOWER;
    settle(w, b * own + c * other, b * ownShift + c * otherShift, partnerNext);
    kernel.pivot(v, response, w, partnerResponse);
  }

  private void advance(double[] along, double distance, double shiftDistance) {
    Vectors.add(dependent, distance, along, count);
    Vectors.add(shift, shiftDistance, along, count);
  }

  /** Makes what was a variable's given quantity its dependent, just before the kernel's pivot. */
  private void settle(int v, double distance, double shiftDistance, byte next) {
    double sign = kernel.contains(v) ? -1 : 1;
    dependent[v] = level[v] + sign * distance;
    shift[v] = sign * shiftDistance;
    setPlace(v, next);
  }

  void values(double[] point) {
    for (int j = 0; j < n; j++) {
      point[j] = (place[j] == LOOSE ? dependent[j] : level[j]) * matrix.unit[j];
    }
  }

  void multipliers(double[] multipliers) {
    for (int v = n; v < count; v++) {
      multipliers[v - n] =
          place[v] == LOOSE ? 0 : -dependent[v] * matrix.objectiveUnit / matrix.unit[v];
    }
  }

  /** Writes the multipliers that show why the last solve claimed to be infeasible. */
  void farkasRay(double[] multipliers) {
    double direction = Math.signum(excess(blocked));
    double noise = Tolerances.DUAL * kernel.largest(response);
    for (int v = n; v < count; v++) {
      boolean counts = place[v] != LOOSE && Math.abs(response[v]) > noise;
      multipliers[v - n] =
          -direction * (v == blocked ? 1 : counts ? response[v] : 0) / matrix.unit[v];
    }
  }

  long iterations() {
    return iterations;
  }

  byte[] savePlaces() {
    byte[] packed = new byte[(count + PLACES_PER_BYTE - 1) / PLACES_PER_BYTE];
    for (int v = 0; v < count; v++) {
      packed[v / PLACES_PER_BYTE] |= (byte) (place[v] << (2 * (v % PLACES_PER_BYTE)));
    }
    return packed;
  }

  void loadPlaces(byte[] packed) {
    for (int v = 0; v < Math.min(count, packed.length * PLACES_PER_BYTE); v++) {
      place[v] = (byte) ((packed[v / PLACES_PER_BYTE] >> (2 * (v % PLACES_PER_BYTE))) & 3);
    }
  }
}
