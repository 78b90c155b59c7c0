package org.cleave.numerics.internal.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.lp.SafeBound;
import org.cleave.numerics.internal.qp.QuadraticStep;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming after Han and Powell (1978), with an exact penalty as the merit
 * function. Each step's multipliers bound the linearized program, which for convex functions is a
 * relaxation. That bound's error is the optimality residual times the width of the box, so it
 * closes as the steps converge. After one full step the linear rows hold for good.
 */
final class QuasiNewton {
  private static final int BASE_STEPS = 25;

  /** Far from a curved row, a step may only halve the distance to it. */
  private static final int CURVED_STEPS = 150;

  private static final int STEPS_PER_VARIABLE = 4;
  private static final int MAX_BACKTRACKS = 10;
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** A step that failed is cut to between these shares of its length. */
  private static final double LEAST_BACKTRACK = 0.1;

  private static final double MOST_BACKTRACK = 0.5;

  private final Bounds box;
  private final List<Row> rows;
  private final List<Oracle> constraints;
  private final Work work;
  private final LinearProgram model;
  private final SafeBound safeBound;
  private final Metric metric;
  private final QuadraticStep step;
  private final double[] penalties;

  /** A point with the tangents there of the objective and of each constraint. */
  private static final class Iterate {
    private final double[] point;
    private final Tangent objective;
    private final List<Tangent> constraints;

    Iterate(double[] point, Tangent objective, List<Tangent> constraints) {
      this.point = point;
      this.objective = objective;
      this.constraints = constraints;
    }

    boolean isUsable() {
      boolean usable = objective.hasPlane() && Double.isFinite(objective.value);
      for (Tangent constraint : constraints) {
        usable &= constraint.hasPlane() && Double.isFinite(constraint.value);
      }
      return usable;
    }

    boolean isFeasible() {
      boolean feasible = true;
      for (Tangent constraint : constraints) {
        feasible &= constraint.isSatisfied();
      }
      return feasible;
    }
  }

  QuasiNewton(Bounds box, List<Row> rows, List<Oracle> constraints, BitSet curved, Work work) {
    this.box = box;
    this.rows = rows;
    this.constraints = constraints;
    this.work = work;
    model = new LinearProgram(box.size());
    safeBound = new SafeBound(model);
    metric = new Metric(box.units(), curved);
    step = new QuadraticStep(model, box.units(), work);
    penalties = new double[constraints.size()];
  }

  /** Drops the curvature that earlier runs have learned. */
  void forget() {
    metric.forget();
  }

  void run(Oracle objective, Minimum minimum) {
    Iterate current = evaluate(objective, minimum.last());
    boolean onRows = holdsRows(current.point);
    Arrays.fill(penalties, 0);
    metric.begin(current.objective.slope);
    int limit =
        (constraints.isEmpty() ? BASE_STEPS : CURVED_STEPS) + STEPS_PER_VARIABLE * box.size();
    for (int round = 0; round < limit && current.isUsable(); round++) {
      work.add(2000 + 20L * box.size() * box.size());
      minimum.visit(current.point, current.objective.value, onRows && current.isFeasible());
      linearize(current);
      Row[] hessian = metric.lines();
      if (hessian.length == 0 || !step.solve(hessian, current.point)) {
        break;
      }
      double linear = safeBound.evaluate(step.multipliers());
      minimum.raise(Math.nextDown(current.objective.offset + linear));
      if (minimum.isSettled()) {
        return;
      }
      double[] target = box.clamped(step.target());
      Iterate next =
          onRows
              ? search(objective, current, target, minimum.negligible())
              : evaluate(objective, target);
      if (next == null || !next.isUsable() || (onRows && Arrays.equals(target, current.point))) {
        break;
      }
      metric.update(current.point, next.point, lagrangianSlope(current), lagrangianSlope(next));
      current = next;
      onRows = true;
    }
    metric.forget();
  }

  private Iterate evaluate(Oracle objective, double[] point) {
    List<Tangent> tangents = new ArrayList<>(constraints.size());
    for (Oracle constraint : constraints) {
      tangents.add(Tangent.of(constraint, point, box));
    }
    return new Iterate(point, Tangent.of(objective, point, box), tangents);
  }

  private boolean holdsRows(double[] point) {
    for (Row row : rows) {
      double activity = row.dot(point);
      if (activity < row.lower() || activity > row.upper()) {
        return false;
      }
    }
    return true;
  }

  private void linearize(Iterate iterate) {
    box.load(model, rows);
    model.setCosts(iterate.objective.slope);
    for (Tangent constraint : iterate.constraints) {
      model.addRow(constraint.asRow());
    }
  }

  /**
   * Backtracks from the target by parabolic interpolation until the merit falls. The bound needs
   * slopes so small that the last steps change the value by less than its noise, so those pass.
   */
  private @Nullable Iterate search(Oracle objective, Iterate from, double[] target, double noise) {
    for (int i = 0; i < penalties.length; i++) {
      penalties[i] = Math.max(2 * multiplier(i), penalties[i] / 2 + multiplier(i));
    }
    double merit = merit(from);
    double slope = from.objective.value - merit;
    for (int j = 0; j < target.length; j++) {
      slope += from.objective.slope[j] * (target[j] - from.point[j]);
    }
    double length = 1;
    for (int trial = 0; trial < MAX_BACKTRACKS; trial++) {
      double[] point = new double[target.length];
      for (int j = 0; j < point.length; j++) {
        point[j] = target[j] + (1 - length) * (from.point[j] - target[j]);
      }
      Iterate next = evaluate(objective, box.clamped(point));
      double rise = merit(next) - merit;
      if (rise <= SUFFICIENT_DECREASE * length * slope + noise) {
        return next;
      }
      double share = -length * slope / (2 * (rise - length * slope));
      length *= share > LEAST_BACKTRACK ? Math.min(share, MOST_BACKTRACK) : LEAST_BACKTRACK;
    }
    return null;
  }

  private double merit(Iterate iterate) {
    double merit = iterate.objective.value;
    for (int i = 0; i < penalties.length; i++) {
      merit += penalties[i] * Math.max(0, iterate.constraints.get(i).value);
    }
    return merit;
  }

  private double[] lagrangianSlope(Iterate iterate) {
    double[] slope = iterate.objective.slope.clone();
    for (int i = 0; i < penalties.length; i++) {
      Vectors.add(
          slope,
          multiplier(i),
          iterate.constraints.get(i).slope,
          iterate.constraints.get(i).slope.length);
    }
    return slope;
  }

  private double multiplier(int constraint) {
    return -step.multipliers()[rows.size() + constraint];
  }
}
