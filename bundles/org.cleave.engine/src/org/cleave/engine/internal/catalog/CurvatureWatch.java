package org.cleave.engine.internal.catalog;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.cleave.model.Curvature;

/**
 * Looks for a contradiction of a function's declared curvature among the points that a solve meets.
 *
 * <p>A convex function lies above each of its tangents, and a concave one below. Each point is held
 * against a few earlier ones, moving only arguments of one curvature. This can refute a claim, and
 * never proves one. All early points are looked at and few later ones, so a long solve pays little.
 */
final class CurvatureWatch {
  private static final int EARLY_POINTS = 200;
  private static final int LATER_STRIDE = 101;
  private static final int REMEMBERED = 4;

  /** Relative to the terms compared; wide enough for slopes from careful finite differences. */
  private static final double TOLERANCE = 1e-6;

  /** A point with its value and slopes. */
  private static final class Tangent {
    final double[] point;
    final double value;
    final double[] slopes;

    Tangent(double[] point, double value, double[] slopes) {
      this.point = point.clone();
      this.value = value;
      this.slopes = slopes.clone();
    }
  }

  private final GuardedFunction function;
  private final AtomicLong calls = new AtomicLong();
  private final Deque<Tangent> earlier = new ArrayDeque<>();
  private int turn;

  CurvatureWatch(GuardedFunction function) {
    this.function = function;
  }

  boolean wantsPoint() {
    long call = calls.getAndIncrement();
    return call < EARLY_POINTS || call % LATER_STRIDE == 0;
  }

  synchronized void meet(double[] point, double value, double[] slopes) {
    if (!Double.isFinite(value) || isRemembered(point)) {
      return;
    }
    Tangent latest = new Tangent(point, value, slopes);
    for (Tangent other : earlier) {
      if (other.point.length == point.length) {
        turn = (turn + 1) % point.length;
        check(other, latest, turn);
        check(latest, other, turn);
      }
    }
    if (earlier.size() == REMEMBERED) {
      earlier.removeFirst();
    }
    earlier.addLast(latest);
  }

  private boolean isRemembered(double[] point) {
    for (Tangent other : earlier) {
      if (Arrays.equals(other.point, point)) {
        return true;
      }
    }
    return false;
  }

  /** Moves an argument, and all that are jointly curved with it, from one point to the other. */
  private void check(Tangent from, Tangent to, int argument) {
    Curvature declared = function.curvature(argument);
    if (declared == Curvature.UNKNOWN) {
      return;
    }
    double[] moved = from.point.clone();
    double tangent = from.value;
    double size = 1 + Math.abs(from.value);
    for (int i = 0; i < moved.length; i++) {
      if (i == argument || (declared != Curvature.AFFINE && function.curvature(i) == declared)) {
        moved[i] = to.point[i];
        double rise = from.slopes[i] * (to.point[i] - from.point[i]);
        tangent += rise;
        size += Math.abs(rise);
      }
    }
    double value = Arrays.equals(moved, to.point) ? to.value : function.unwatchedValue(moved);
    double slack = TOLERANCE * (size + Math.abs(value));
    if ((declared.isConvex() && value < tangent - slack)
        || (declared.isConcave() && value > tangent + slack)) {
      throw function.fault(
          ("contradicts its declared curvature: it is declared %s in argument %d, but its value"
                  + " at %s is %s, and its tangent from %s gives %s")
              .formatted(
                  declared.name().toLowerCase(Locale.ROOT),
                  argument + 1,
                  Arrays.toString(moved),
                  value,
                  Arrays.toString(from.point),
                  tangent),
          null);
    }
  }
}
