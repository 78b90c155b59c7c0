package org.cleave.dc.internal.parabola;

import java.util.Arrays;
import org.cleave.dc.internal.parabola.QuadraticModel.Mode;
import org.cleave.engine.spi.Budget;
import org.cleave.reform.internal.range.Box;

/**
 * Bounds the objective on boxes of a {@link Space}, on one thread, and says where to split them.
 */
abstract class BoxBound {
  /** The relaxation's solution on the coordinates, which is also where the next bound starts. */
  final double[] solution;

  /** How much of the gap a split of each coordinate would mend. */
  final double[] blame;

  /** Where each coordinate is best split, or NaN for its middle. */
  final double[] levels;

  final Operations operations;
  final Axis[] axes;
  final QuadraticModel model;
  final BoxProgram program;
  final int n;

  /** The factor of each row's body in the model. */
  final double[] rowWeights;

  private final Box root;
  private final Budget budget;

  BoxBound(Space space, Budget budget) {
    this.budget = budget;
    operations = new Operations(space, budget);
    axes = operations.axes;
    n = axes.length;
    root = space.newRootBox();
    model = new QuadraticModel(n);
    program = new BoxProgram(model, operations);
    rowWeights = new double[operations.rows.length];
    solution = new double[n];
    blame = new double[n];
    levels = new double[n];
  }

  /**
   * Returns a bound for the feasible points of a box, and cuts off parts of the box whose values
   * are at least the cutoff. It may stop at the cutoff, or within an accuracy of its best.
   */
  abstract double bound(Box box, double cutoff, double accuracy);

  /** Offers a feasible point before the root is bounded, if that is cheap. */
  void lookForFirstPoint() {}

  /** Offers feasible points that the last solution leads to. */
  abstract void lookForPoints();

  /**
   * Narrows the box that was bounded last by further solves, and returns true, if that is likely to
   * pay.
   */
  boolean probe(Box box, double cutoff) {
    return false;
  }

  /** Returns whether the last relaxation was unbounded in a way that no split can mend. */
  boolean isUnbounded() {
    return false;
  }

  /** Returns what lets the parts of the last box start warm. */
  byte[] saveStart() {
    return new byte[0];
  }

  void loadStart(byte[] saved) {}

  /** Encloses the operations on a box. Returns false if it has no feasible point. */
  final boolean enter(Box box) {
    double total = 0;
    for (int j = 0; j < n; j++) {
      model.widths[j] = root.width(j) > 0 ? box.width(j) / root.width(j) : 0;
      total += model.widths[j];
    }
    for (int j = 0; j < n && total > 0; j++) {
      model.widths[j] *= n / total;
    }
    Arrays.fill(blame, 0);
    Arrays.fill(levels, Double.NaN);
    return operations.enclose(box);
  }

  final void buildModel(Mode mode) {
    budget.check();
    operations.underestimate(model, mode, rowWeights);
  }

  /** Writes a point of the coordinates as the nearest scaled point of the box. */
  final void scale(double[] point, double[] scaled) {
    for (int j = 0; j < n; j++) {
      scaled[j] = Math.max(-1, Math.min(1, axes[j].coordinate.scaled(point[j])));
    }
  }

  final double[] unscale(double[] scaled, double[] point) {
    for (int j = 0; j < n; j++) {
      point[j] = axes[j].coordinate.unscaled(scaled[j]);
    }
    return point;
  }

  /** Takes a scaled point as the solution, and blames the gaps of the model and the envelopes. */
  final void noteSolution(double[] scaled) {
    unscale(scaled, solution);
    for (int j = 0; j < n; j++) {
      double gap = axes[j].gapAt(scaled[j]);
      blame[j] = model.blame[j] + gap;
      levels[j] = gap > model.blame[j] ? axes[j].splitLevel(scaled[j]) : Double.NaN;
    }
  }
}
