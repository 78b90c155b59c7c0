package org.cleave.dc.internal.parabola;

import java.util.List;
import org.cleave.dc.internal.parabola.estimator.Axis;
import org.cleave.dc.internal.parabola.estimator.Coordinate;
import org.cleave.dc.internal.parabola.estimator.DiagonalSplit;
import org.cleave.dc.internal.parabola.estimator.Operation;
import org.cleave.dc.internal.parabola.estimator.Operations;
import org.cleave.dc.internal.parabola.estimator.QuadraticModel;
import org.cleave.dc.internal.parabola.estimator.WeightedSum;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.reform.internal.range.Box;

/**
 * Minimizes a {@link QuadraticModel} plus the {@link Axis} functions over the scaled box and the
 * affine enclosures of the rows.
 *
 * <p>Coordinate descent runs on the axes' envelopes, with an augmented Lagrangian for the rows. The
 * proof takes any point and multipliers: the convex quadratic lies above its tangent there, and
 * what is left is one exact minimization for each axis. A sweep costs n·(n + rows).
 */
final class BoxProgram {
  private static final int FIRST_SWEEPS = 3;
  private static final int MAX_SWEEPS = 400;

  /** The descent ends once it could gain only this share of what the bound lacks. */
  private static final double WORTHWHILE_GAIN = 0.05;

  /** The point, in scaled variables. */
  final double[] point;

  private final QuadraticModel model;
  private final Axis[] axes;
  private final int n;
  private final DiagonalSplit split;
  private final double[] diagonal;
  private final double[] enough;

  private LinearizedRows rows;

  /** A linear function that is added to the model, and the sum of the sizes of its terms. */
  private final double[] tilt;

  private double offset;
  private double tiltSize;

  /** The share of the terms' sizes that covers all rounding, that of Cholesky's proof included. */
  private final double rounding;

  /** The gradient of the convex quadratic at the point. */
  private final double[] gradient;

  private final double[] slopes;
  private final double[] least;
  private double bound;

  /** What the coarse arcs of all axes together may lose. */
  private double allowedLoss;

  BoxProgram(QuadraticModel model, Operations operations) {
    this.model = model;
    axes = operations.axes;
    n = axes.length;
    split = new DiagonalSplit(n);
    rows = new LinearizedRows(new WeightedSum[0], List.of(), n);
    tilt = new double[n];
    rounding = 0x1p-52 * (2 * operations.count() + 8 * n + operations.rows.length + 64);
    point = new double[n];
    diagonal = new double[n];
    enough = new double[n];

    gradient = new double[n];
    slopes = new double[n];
    least = new double[n];
  }

  void allowLoss(double loss) {
    allowedLoss = loss;
  }

  void constrain(LinearizedRows newRows) {
    rows = newRows;
  }

  /** Starts the linear function that is added to the model, with its constant. */
  void startTilt(double constant) {
    offset = constant;
    tiltSize = Math.abs(constant);
  }

  /** Gives it a cost for each unit of a coordinate. */
  void tilt(int j, double price) {
    Coordinate coordinate = axes[j].coordinate;
    tilt[j] = price * coordinate.radius;
    offset += price * coordinate.centre;
    tiltSize += Math.abs(price) * coordinate.magnitude();
  }

  /** Reads a proved model and the axes. Returns false if they have no finite bound. */
  boolean load() {
    double size = model.size;
    for (int j = 0; j < n; j++) {
      axes[j].load();
      enough[j] = axes[j].convexifyingCurvature();
      size += axes[j].size();
    }
    if (!Double.isFinite(size + model.constant) || !split.split(model.hessian, enough, diagonal)) {
      return false;
    }
    for (int j = 0; j < n; j++) {
      axes[j].setCurvature(diagonal[j]);
    }
    return true;
  }

  /**
   * Descends from the point until the bound reaches a target, or is as good as final or within an
   * accuracy of it. Returns the bound, which is proved if the model is the one that was loaded.
   */
  double solve(double target, double accuracy) {
    rows.start(point, model, axes);
    for (int sweeps = FIRST_SWEEPS, done = 0; ; sweeps += sweeps / 2) {
      findGradientAt(point);
      for (int sweep = 0; sweep < sweeps; sweep++) {
        sweep();
      }
      done += sweeps;
      if (rows.areProvedInfeasible(rounding)) {
        bound = Double.POSITIVE_INFINITY;
        return bound;
      }
      prove();
      double value = value() + rows.penalty();
      double lacking = Double.isFinite(target) ? target - value : 0;
      boolean mayGain = value - bound > Math.max(accuracy, WORTHWHILE_GAIN * lacking);
      if (bound >= target || done >= MAX_SWEEPS || !mayGain) {
        return bound;
      }
    }
  }

  void findGradientAt(double[] at) {
    for (int i = 0; i < n; i++) {
      double[] row = model.hessian[i];
      double sum = model.linear[i] - diagonal[i] * at[i];
      for (int j = 0; j < n; j++) {
        sum += row[j] * at[j];
      }
      gradient[i] = sum;
    }
  }

  private void sweep() {
    for (int j = 0; j < n; j++) {
      double[] row = model.hessian[j];
      double stiffness = Math.max(0, row[j] - diagonal[j]) + rows.stiffness(j);
      double slope = gradient[j] + tilt[j] + rows.slope(j);
      double step = axes[j].minimizer(slope - stiffness * point[j], stiffness) - point[j];
      if (step != 0) {
        point[j] += step;
        for (int i = 0; i < n; i++) {
          gradient[i] += step * row[i];
        }
        gradient[j] -= step * diagonal[j];
        rows.move(j, step);
      }
    }
    rows.updateMultipliers();
  }

  /** Returns an entry of the gradient that was found last. */
  double gradient(int j) {
    return gradient[j];
  }

  /**
   * Returns a diagonal entry of the convex quadratic: zero if the coordinate is coupled to none.
   */
  double coupling(int j) {
    return model.hessian[j][j] - diagonal[j];
  }

  /** Returns the convex relaxation's objective at the point. */
  double value() {
    return valueAt(point) + offset + Vectors.dot(tilt, point, n);
  }

  /** Returns it at any scaled point, without the added linear function. */
  double valueAt(double[] at) {
    findGradientAt(at);
    double value = model.constant;
    for (int j = 0; j < n; j++) {
      value += (gradient[j] + model.linear[j]) * at[j] / 2 + axes[j].envelopeAt(at[j]);
    }
    return value;
  }

  /** Returns the bound that the point and the multipliers give as they are. */
  double prove() {
    findGradientAt(point);
    for (int j = 0; j < n; j++) {
      slopes[j] = gradient[j] + tilt[j];
    }
    double sum = model.constant + offset + rows.addTo(slopes);
    double size = model.size + tiltSize + rows.size();
    for (int j = 0; j < n; j++) {
      least[j] = axes[j].least(slopes[j], allowedLoss / n);
      sum += least[j] - (gradient[j] - model.linear[j]) * point[j] / 2;
      size += axes[j].size() + Math.abs(slopes[j]);
    }
    double allowance = rounding * size;
    bound = Double.isFinite(sum - allowance) ? sum - allowance : Double.NEGATIVE_INFINITY;
    return bound;
  }

  /** Cuts off the ends of each range on which the last proof reaches a cutoff. */
  void narrow(Box box, double cutoff) {
    for (int j = 0; j < n && Double.isFinite(cutoff - bound); j++) {
      double level = least[j] + (cutoff - bound) + Operation.ROUNDING * Math.abs(cutoff);
      box.narrow(j, axes[j].under(slopes[j], level));
    }
  }
}
