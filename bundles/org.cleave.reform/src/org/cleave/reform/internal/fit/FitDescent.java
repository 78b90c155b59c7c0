package org.cleave.reform.internal.fit;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.reform.internal.range.Box;

/**
 * Descends on a {@link SumOfSquares} within a box, by the method of Levenberg and Marquardt. The
 * linear parameters are fitted afresh at each trial, which widens the basins and straightens the
 * valleys (Golub and Pereyra, 1973). It ignores the rows and the rest. Each thread needs its own.
 */
public final class FitDescent {
  private static final int MOST_STEPS = 60;
  private static final double FIRST_DAMPING = 1e-2;
  private static final double LEAST_DAMPING = 1e-12;
  private static final double MOST_DAMPING = 1e4;
  private static final double DAMPING_FACTOR = 10;

  /** A descent goes on while this many steps like its last would beat the best value. */
  private static final double HOPEFUL_STEPS = 30;

  private static final double LEAST_GAIN = 1e-9;

  /** The slopes are those of an enclosure on a box of this relative size. */
  private static final double RADIUS = 1e-7;

  private final SumOfSquares fit;
  private final FitRanges ranges;
  private final Box box;
  private final Work work;
  private final int count;
  private final double[] residuals;
  private final double[][] columns;
  private final double[] radii;

  public FitDescent(SumOfSquares fit, Box box, Work work) {
    this.fit = fit;
    this.box = box;
    this.work = work;
    ranges = new FitRanges(fit, work);
    count = fit.squareCount();
    residuals = new double[count];
    columns = new double[box.size()][count];
    radii = new double[box.size()];
  }

  /**
   * Improves a point, and returns its sum of squares. It gives up if that will not come under a
   * value.
   */
  public double improve(double[] point, double best) {
    double value = project(point);
    double damping = FIRST_DAMPING;
    double[][] normal = normalEquations(box.size(), j -> j);
    for (int steps = 0;
        steps < MOST_STEPS && damping < MOST_DAMPING && Double.isFinite(value);
        steps++) {
      double[] trial = point.clone();
      move(trial, normal, j -> j, damping);
      double gain = value - project(trial);
      damping =
          Math.max(LEAST_DAMPING, gain > 0 ? damping / DAMPING_FACTOR : damping * DAMPING_FACTOR);
      if (gain > 0) {
        value -= gain;
        System.arraycopy(trial, 0, point, 0, point.length);
        if (gain < LEAST_GAIN * value || value - HOPEFUL_STEPS * gain > best) {
          break;
        }
        normal = normalEquations(box.size(), j -> j);
      }
    }
    return value;
  }

  /** Fits the linear parameters of a point, and returns its sum of squares. */
  public double project(double[] point) {
    double[] lower = new double[point.length];
    double[] upper = new double[point.length];
    for (int j : fit.nonlinear) {
      radii[j] = RADIUS * (Math.abs(point[j]) + RADIUS * box.width(j));
      lower[j] = point[j] - radii[j];
      upper[j] = point[j] + radii[j];
    }
    ranges.enclose(new Box(lower, upper));
    evaluate(point);
    move(
        point,
        normalEquations(fit.linear.length, p -> fit.linear[p]),
        p -> fit.linear[p],
        LEAST_DAMPING);
    return evaluate(point);
  }

  private double evaluate(double[] point) {
    int offset = fit.linear.length;
    for (int i = 0; i < count; i++) {
      Enclosure[] factors = ranges.factors[i];
      Enclosure d = ranges.denominators[i];
      double scale = Math.sqrt(fit.lines.get(i).weight()) / d.centre;
      double numerator = factors[offset].centre;
      double error = factors[offset].error;
      for (int p = 0; p < offset; p++) {
        numerator += point[fit.linear[p]] * factors[p].centre;
        error += factors[p].error;
        columns[fit.linear[p]][i] = scale * factors[p].centre;
      }
      for (int k = 0; k < fit.nonlinear.length; k++) {
        double slope = factors[offset].slopes[k] - numerator * d.slopes[k] / d.centre;
        for (int p = 0; p < offset; p++) {
          slope += point[fit.linear[p]] * factors[p].slopes[k];
        }
        int j = fit.nonlinear[k];
        columns[j][i] = radii[j] > 0 ? scale * slope / radii[j] : 0;
      }
      residuals[i] = Double.isFinite(error) ? scale * numerator : Double.POSITIVE_INFINITY;
    }
    work.add(2L * count * (offset + 2) * (fit.nonlinear.length + 1));
    return Vectors.dot(residuals, residuals, count);
  }

  /** Returns JᵀJ for some variables, with Jᵀr as its last row. */
  private double[][] normalEquations(int size, IntUnaryOperator variable) {
    double[][] normal = new double[size + 1][size];
    for (int a = 0; a < size; a++) {
      double[] column = columns[variable.applyAsInt(a)];
      normal[size][a] = Vectors.dot(column, residuals, count);
      for (int b = 0; b <= a; b++) {
        normal[a][b] = Vectors.dot(column, columns[variable.applyAsInt(b)], count);
        normal[b][a] = normal[a][b];
      }
    }
    work.add((long) count * size * size / 2);
    return normal;
  }

  /**
   * Takes a damped step. A variable that would leave the box stays at its bound, and the others are
   * solved again.
   */
  private void move(double[] point, double[][] normal, IntUnaryOperator variable, double damping) {
    int size = normal.length - 1;
    double[] held = new double[size];
    double[] step = new double[size];
    BitSet isHeld = new BitSet();
    double[][] factor = new double[size][size];
    for (int before = -1; before < isHeld.cardinality(); ) {
      before = isHeld.cardinality();
      for (int a = 0; a < size; a++) {
        for (int b = 0; b < size; b++) {
          factor[a][b] = isHeld.get(a) || isHeld.get(b) ? 0 : normal[a][b];
        }
        factor[a][a] = factor[a][a] > 0 ? (1 + damping) * factor[a][a] : 1;
        step[a] = isHeld.get(a) ? held[a] : -normal[size][a] - Vectors.dot(normal[a], held, size);
      }
      if (!Cholesky.factor(factor, size)) {
        return;
      }
      Cholesky.solve(factor, step, size);
      for (int a = 0; a < size; a++) {
        int j = variable.applyAsInt(a);
        double inside = box.clamp(j, point[j] + step[a]);
        if (!isHeld.get(a) && inside != point[j] + step[a]) {
          isHeld.set(a);
          held[a] = inside - point[j];
        }
      }
    }
    for (int a = 0; a < size; a++) {
      int j = variable.applyAsInt(a);
      point[j] = Double.isNaN(step[a]) ? point[j] : box.clamp(j, point[j] + step[a]);
    }
  }
}
