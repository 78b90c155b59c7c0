package org.cleave.quadratic.internal.sdp;

import java.util.List;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.quadratic.internal.program.DenseRow;
import org.cleave.quadratic.internal.program.UnitProblem;

/**
 * A problem's quadratic rows with their multipliers. Each is linear in the matrix, lower ≤ A • Y ≤
 * upper (Shor 1987), and is scaled to unit length. A positive weight belongs to the upper side, and
 * a side that is infinite never gets one.
 */
final class QuadraticRows {
  private final int order;
  private final double[][] matrices;

  /** How a unit of weight moves the iterate. */
  private final double[][] movements;

  private final double[] stiffness;
  private final double[] lower;
  private final double[] upper;

  /** What each row was multiplied by; 0 for one that is constant on the box, and left out. */
  private final double[] scales;

  /** The multipliers over the penalty. */
  private final double[] weights;

  QuadraticRows(UnitProblem problem) {
    order = problem.order();
    List<DenseRow> rows = problem.quadraticRows();
    matrices = new double[rows.size()][];
    movements = new double[rows.size()][];
    stiffness = new double[rows.size()];
    lower = new double[rows.size()];
    upper = new double[rows.size()];
    scales = new double[rows.size()];
    weights = new double[rows.size()];
    for (int i = 0; i < weights.length; i++) {
      scale(i, rows.get(i));
    }
  }

  private void scale(int i, DenseRow row) {
    double[] matrix = Packed.of(row.form(), order);
    double size = Math.sqrt(Packed.inner(matrix, matrix, order));
    scales[i] = size > Double.MIN_NORMAL && Double.isFinite(size) ? 1 / size : 0;
    Vectors.scale(matrix, scales[i], matrix.length);
    matrices[i] = matrix;
    movements[i] = matrix.clone();
    Splitting.toMovement(movements[i], order);
    if (scales[i] > 0) {
      stiffness[i] = 1 / Packed.inner(matrix, movements[i], order);
      lower[i] = row.lower() * scales[i];
      upper[i] = row.upper() * scales[i];
    }
  }

  int size() {
    return weights.length;
  }

  /** Returns a row's multiplier over the penalty, in the row's own units, which no box changes. */
  double multiplier(int row) {
    return weights[row] * scales[row];
  }

  void setMultiplier(int row, double multiplier) {
    double weight = multiplier / scales[row];
    weights[row] = Double.isFinite(weight * (weight > 0 ? upper[row] : lower[row])) ? weight : 0;
  }

  void scaleWeights(double factor) {
    Vectors.scale(weights, factor, weights.length);
  }

  /** Adds each row's matrix, times its weight and a factor, to a packed matrix. */
  void addTo(double[] matrix, double factor) {
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        Vectors.add(matrix, factor * weights[i], matrices[i], matrix.length);
      }
    }
  }

  /** One pass of Hildreth's method: towards the nearest matrix that meets all the rows. */
  void sweep(double[] matrix) {
    for (int i = 0; i < weights.length; i++) {
      if (scales[i] > 0) {
        double value = Packed.inner(matrix, matrices[i], order);
        double weight =
            Math.max(0, weights[i] + (value - upper[i]) * stiffness[i])
                + Math.min(0, weights[i] + (value - lower[i]) * stiffness[i]);
        if (weight != weights[i]) {
          Vectors.add(matrix, weights[i] - weight, movements[i], matrix.length);
          weights[i] = weight;
        }
      }
    }
  }

  /** Returns the weighted sum of the sides. */
  double sides() {
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      total += weights[i] * side(i);
    }
    return total;
  }

  /** Returns the sum of the sizes of all that the weighted rows add to a Lagrangian. */
  double termSize() {
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      total +=
          Math.abs(weights[i])
              * (Math.abs(side(i)) + 2 * Vectors.size(matrices[i], matrices[i].length));
    }
    return total;
  }

  /** Returns the weighted sum of the distances from the sides. */
  double misfit(double[] matrix) {
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      total +=
          weights[i] == 0
              ? 0
              : Math.abs(weights[i] * (Packed.inner(matrix, matrices[i], order) - side(i)));
    }
    return total;
  }

  private double side(int i) {
    return weights[i] > 0 ? upper[i] : weights[i] < 0 ? lower[i] : 0;
  }
}
