package org.cleave.dc.internal.parabola;

import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.parabola.estimator.Axis;
import org.cleave.dc.internal.parabola.estimator.Operations;
import org.cleave.dc.internal.parabola.estimator.QuadraticModel;
import org.cleave.dc.internal.parabola.estimator.QuadraticModel.Mode;
import org.cleave.dc.internal.parabola.estimator.Space;
import org.cleave.engine.internal.node.Heuristic;
import org.cleave.model.internal.work.Work;
import org.cleave.reform.internal.range.Box;

/**
 * Bounds the objective on boxes of a {@link Space}, on one thread, and says where to split them.
 */
abstract class BoxBound {
  private static final long WORK_PER_COLUMN = 100;
  private static final double NEARLY_FEASIBLE = 1e-9;

  /** The relaxation's solution on the coordinates, which is also where the next bound starts. */
  final double[] solution;

  /** How much of the gap a split of each coordinate would mend. */
  final double[] scores;

  /** Where each coordinate is best split, or NaN for its middle. */
  final double[] levels;

  final Operations operations;
  final Axis[] axes;
  final QuadraticModel model;
  final BoxProgram program;
  final int n;

  /** The factor of each row's body in the model. */
  final double[] rowWeights;

  private final long modelWork;
  private final Box root;
  private final Work work;

  BoxBound(Space space, Work work) {
    this.work = work;
    operations = new Operations(space, work);
    axes = operations.axes;
    n = axes.length;
    modelWork = space.root.size() * (WORK_PER_COLUMN + n) + (long) n * n * n / 3;
    root = space.newRootBox();
    model = new QuadraticModel(n);
    program = new BoxProgram(model, operations);
    rowWeights = new double[operations.rows.length];
    solution = new double[n];
    scores = new double[n];
    levels = new double[n];
  }

  /**
   * Returns a bound for the feasible points of a box, and cuts off parts of the box whose values
   * are at least the cutoff. It may stop at the cutoff, or within an accuracy of its best.
   */
  abstract double bound(Box box, double cutoff, double accuracy);

  /** Copies the variables of the last solution, and returns false if there is none. */
  abstract boolean copyPoint(double[] variables);

  /** Returns the heuristics that start from that solution. */
  abstract List<Heuristic> heuristics();

  /** Returns whether a row misses its sides by so little that the point is worth a full check. */
  static boolean nearlyHolds(double value, double lower, double upper) {
    return Math.max(lower - value, value - upper) <= NEARLY_FEASIBLE * (1 + Math.abs(value));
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
    Arrays.fill(scores, 0);
    Arrays.fill(levels, Double.NaN);
    return operations.enclose(box);
  }

  final void buildModel(Mode mode) {
    work.add(modelWork);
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

  /** Takes a scaled point as the solution, and scores the gaps of the model and the envelopes. */
  final void noteSolution(double[] scaled) {
    unscale(scaled, solution);
    for (int j = 0; j < n; j++) {
      double gap = axes[j].gapAt(scaled[j]);
      scores[j] = model.scores[j] + gap;
      levels[j] = gap > model.scores[j] ? axes[j].splitLevel(scaled[j]) : Double.NaN;
    }
  }
}
