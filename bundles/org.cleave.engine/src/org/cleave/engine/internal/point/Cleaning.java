package org.cleave.engine.internal.point;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.cleave.engine.internal.control.Gap;
import org.cleave.model.Variable;

/**
 * Takes the noise of rounding out of a point: 5e-14 becomes 0, and 29.999999999999996 becomes 30.
 * The cleaned point is judged and valued anew, and is taken only if its value has hardly changed.
 */
public final class Cleaning {
  /**
   * The relative distances to try. The later ones spare a small value that a row or a root needs.
   */
  private static final double[] REACHES = {1e-9, 1e-11, 1e-13};

  /** A local solve ends about this far from its optimum. */
  private static final double[] REACHES_AFTER_DESCENT = {1e-8, 1e-10, 1e-13};

  /** A round number has at most this many digits. With more, any value would be near one. */
  private static final int ROUND_DIGITS = 6;

  /** Powers of ten up to this one are exact as doubles. */
  private static final int EXACT_POWERS = 22;

  /** The share of the gap by which the value may change, either way. */
  private static final double SHARE_OF_GAP = 1e-3;

  private Cleaning() {}

  /** Returns a clean point in place of a feasible one, or else that one. */
  static Point of(Point point, List<Variable> variables, Gap gap, Function<double[], Point> judge) {
    return within(REACHES, point, variables, gap, judge);
  }

  /** Does the same for the end of a local solve. */
  public static Point afterDescent(
      Point point, List<Variable> variables, Gap gap, Function<double[], Point> judge) {
    return within(REACHES_AFTER_DESCENT, point, variables, gap, judge);
  }

  private static Point within(
      double[] reaches,
      Point point,
      List<Variable> variables,
      Gap gap,
      Function<double[], Point> judge) {
    double[] tried = point.original;
    for (double reach : reaches) {
      double[] snapped = new double[tried.length];
      Arrays.setAll(snapped, j -> snapped(point.original[j], variables.get(j), reach));
      if (!Arrays.equals(snapped, tried) && !Arrays.equals(snapped, point.original)) {
        Point clean = judge.apply(snapped);
        if (Math.abs(clean.value - point.value) <= SHARE_OF_GAP * gap.tolerance(point.value)) {
          return clean;
        }
      }
      tried = snapped;
    }
    return point;
  }

  private static double snapped(double value, Variable variable, double reach) {
    double lower = variable.lower();
    double upper = variable.upper();
    if (value == lower || value == upper || value == Math.rint(value)) {
      return value;
    }
    double distance = reach * Math.min(upper - lower, Math.max(1, Math.abs(value)));
    if (value - lower <= distance) {
      return lower + 0.0;
    } else if (upper - value <= distance) {
      return upper + 0.0;
    } else if (Math.abs(value) <= distance) {
      return 0;
    }
    double round = rounded(value);
    return Math.abs(round - value) <= Math.min(distance, reach * Math.abs(value)) ? round : value;
  }

  private static double rounded(double value) {
    double decimals = ROUND_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
    double scale = Math.pow(10, Math.max(0, Math.min(EXACT_POWERS, decimals)));
    return Math.rint(value * scale) / scale;
  }
}
