package org.cleave.dc.internal.parabola;

import java.util.List;
import org.cleave.dc.internal.parabola.estimator.Axis;
import org.cleave.dc.internal.parabola.estimator.Operation;
import org.cleave.dc.internal.parabola.estimator.QuadraticModel;
import org.cleave.dc.internal.parabola.estimator.WeightedSum;
import org.cleave.reform.internal.lift.Lifting.LinearRow;

/**
 * The rows of a {@link BoxProgram}, each as from ≤ gradient·u ≤ to by its affine enclosure, with
 * the multipliers of the alternating direction method. Rows that hold on the whole box are left
 * out.
 */
final class LinearizedRows {
  /** Keeps a penalty positive where the objective is constant. */
  private static final double LEAST_VARIATION = 1e-30;

  private final WeightedSum[] bodies;
  private final List<LinearRow> sides;
  private final int n;
  private final int[] active;
  private final double[] from;
  private final double[] to;
  private final double[] activity;
  private final double[] aim;
  private final double[] penalty;

  /** A positive multiplier belongs to the upper side. */
  private final double[] multipliers;

  private final double[] stiffness;
  private int count;

  LinearizedRows(WeightedSum[] bodies, List<LinearRow> sides, int n) {
    this.bodies = bodies;
    this.sides = sides;
    this.n = n;
    active = new int[bodies.length];
    from = new double[bodies.length];
    to = new double[bodies.length];
    activity = new double[bodies.length];
    aim = new double[bodies.length];
    penalty = new double[bodies.length];
    multipliers = new double[bodies.length];
    stiffness = new double[n];
  }

  /** Reads the enclosures. Returns false if the range of a row misses its sides. */
  boolean load() {
    count = 0;
    for (int i = 0; i < bodies.length; i++) {
      WeightedSum body = bodies[i];
      LinearRow row = sides.get(i);
      if (body.lower > row.upper() || body.upper < row.lower()) {
        return false;
      }
      double error = body.error + Operation.ROUNDING * (body.error + Math.abs(body.centre));
      from[i] = Operation.below(Operation.below(row.lower()) - body.centre) - error;
      to[i] = Operation.above(Operation.above(row.upper()) - body.centre) + error;
      multipliers[i] = 0;
      if (body.radius > 0 && (from[i] > -body.radius || to[i] < body.radius)) {
        active[count++] = i;
      }
    }
    return true;
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Starts at a point, with penalties that curve about as much as the objective varies. */
  void start(double[] point, QuadraticModel model, Axis[] axes) {
    for (int j = 0; j < n; j++) {
      stiffness[j] = 0;
    }
    for (int a = 0; a < count; a++) {
      int i = active[a];
      double[] gradient = bodies[i].gradient;
      double squares = 0;
      double variation = 0;
      activity[i] = 0;
      for (int j : bodies[i].support) {
        activity[i] += gradient[j] * point[j];
        squares += gradient[j] * gradient[j];
        variation += Math.abs(model.linear[j]) + Math.abs(model.hessian[j][j]) + axes[j].rise();
      }
      penalty[i] = Math.max(variation, LEAST_VARIATION) / bodies[i].support.length / squares;
      aim[i] = Math.max(from[i], Math.min(to[i], activity[i] + multipliers[i] / penalty[i]));
      for (int j : bodies[i].support) {
        stiffness[j] += penalty[i] * gradient[j] * gradient[j];
      }
    }
  }

  /** Returns the second derivative of the penalties along a variable. */
  double stiffness(int j) {
    return stiffness[j];
  }

  /** Returns the derivative of the multipliers' terms and the penalties along a variable. */
  double slope(int j) {
    double slope = 0;
    for (int a = 0; a < count; a++) {
      int i = active[a];
      slope += bodies[i].gradient[j] * (multipliers[i] + penalty[i] * (activity[i] - aim[i]));
    }
    return slope;
  }

  void move(int j, double step) {
    for (int a = 0; a < count; a++) {
      activity[active[a]] += step * bodies[active[a]].gradient[j];
    }
  }

  void updateMultipliers() {
    for (int a = 0; a < count; a++) {
      int i = active[a];
      double wanted = activity[i] + multipliers[i] / penalty[i];
      aim[i] = Math.max(from[i], Math.min(to[i], wanted));
      multipliers[i] = penalty[i] * (wanted - aim[i]);
    }
  }

  /** Estimates what it would cost to move the point onto the rows. */
  double penalty() {
    double cost = 0;
    for (int a = 0; a < count; a++) {
      int i = active[a];
      double violation = Math.max(0, Math.max(from[i] - activity[i], activity[i] - to[i]));
      cost += violation * (2 * Math.abs(multipliers[i]) + penalty[i] * bodies[i].radius);
    }
    return cost;
  }

  /**
   * Adds the multipliers' terms, which are at most zero on the rows, and returns their constant.
   */
  double addTo(double[] slopes) {
    double constant = 0;
    for (int a = 0; a < count; a++) {
      int i = active[a];
      if (multipliers[i] != 0) {
        constant -= multipliers[i] * side(i);
        for (int j : bodies[i].support) {
          slopes[j] += multipliers[i] * bodies[i].gradient[j];
        }
      }
    }
    return constant;
  }

  private double side(int row) {
    return multipliers[row] > 0 ? to[row] : from[row];
  }

  /** Returns the sum of the sizes of those terms. */
  double size() {
    double size = 0;
    for (int a = 0; a < count; a++) {
      int i = active[a];
      size +=
          multipliers[i] == 0
              ? 0
              : Math.abs(multipliers[i]) * (Math.abs(side(i)) + bodies[i].radius);
    }
    return size;
  }

  /** Returns whether the multipliers' terms are positive on the whole box, beyond rounding. */
  boolean areProvedInfeasible(double rounding) {
    if (count < 2) {
      return false;
    }
    double[] slopes = new double[n];
    double least = addTo(slopes);
    for (double slope : slopes) {
      least -= Math.abs(slope);
    }
    return least > rounding * size();
  }

  /** Scores each enclosure's error at its multiplier. */
  void score(QuadraticModel model) {
    for (int a = 0; a < count; a++) {
      int i = active[a];
      model.score(Math.abs(multipliers[i]) * bodies[i].error, bodies[i]);
    }
  }
}
