package org.cleave.numerics.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.numerics.internal.lp.Row;

/**
 * Finds steps by preconditioned conjugate gradients, and stops at negative curvature (Dembo and
 * Steihaug, 1983). It stores only the binding rows' gradients; each product with the Lagrangian's
 * Hessian costs one gradient.
 */
final class SparseModel implements NewtonModel {
  private static final int MAX_PRODUCTS = 400;
  private static final double RESIDUAL_SHARE = 1e-8;
  private static final double LEAST_DIAGONAL = 1e-6;

  private final SmoothProgram program;
  private final Penalty penalty;
  private final List<Row> rows = new ArrayList<>();
  private final double[] rowWeights;
  private final double[] movedValues;
  private final double[] moved;
  private final double[] diagonal;
  private final double[] residual;
  private final double[] direction;
  private final double[] product;

  SparseModel(SmoothProgram program, Penalty penalty) {
    this.program = program;
    this.penalty = penalty;
    rowWeights = new double[program.rowCount()];
    movedValues = new double[program.rowCount() + 1];
    moved = new double[program.variableCount()];
    diagonal = new double[moved.length];
    residual = new double[moved.length];
    direction = new double[moved.length];
    product = new double[moved.length];
  }

  @Override
  public void build(Iterate at) {
    rows.clear();
    for (int i = 1; i < at.values.length; i++) {
      if (penalty.binds(i - 1, at.values[i])) {
        program.gradient(i, product);
        at.gradients++;
        Arrays.setAll(product, j -> at.held[j] || !Double.isFinite(product[j]) ? 0 : product[j]);
        rowWeights[rows.size()] = penalty.weights[i - 1];
        rows.add(Row.dense(product, 0, 0));
      }
    }
    // One product with all the units gives the Lagrangian's diagonal, if that is separable.
    Arrays.setAll(direction, j -> at.held[j] ? 0 : at.units[j]);
    multiplyByLagrangian(at);
    double floor = LEAST_DIAGONAL * at.steepness();
    Arrays.setAll(diagonal, j -> (Math.abs(product[j]) + floor / at.units[j]) / at.units[j]);
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      for (int k = 0; k < row.size(); k++) {
        diagonal[row.column(k)] += rowWeights[r] * row.value(k) * row.value(k) / row.size();
      }
    }
  }

  @Override
  public boolean solve(Iterate at, double[] step) {
    Arrays.fill(step, 0);
    Arrays.setAll(residual, j -> at.held[j] ? 0 : -at.gradient[j]);
    Arrays.fill(direction, 0);
    double first = residualSize();
    double last = first;
    for (int count = 0; count < MAX_PRODUCTS && first > 0; count++) {
      double size = residualSize();
      if (size <= RESIDUAL_SHARE * first) {
        break;
      }
      double curvature = turn(at, size / last);
      if (!(curvature > 0)) {
        add(step, count == 0 ? 1 : 0, direction);
        break;
      }
      add(step, size / curvature, direction);
      add(residual, -size / curvature, product);
      last = size;
    }
    return first > 0;
  }

  /** Takes the next conjugate direction, multiplies it, and returns the curvature along it. */
  private double turn(Iterate at, double momentum) {
    Arrays.setAll(direction, j -> residual[j] / diagonal[j] + momentum * direction[j]);
    multiplyByLagrangian(at);
    for (int r = 0; r < rows.size(); r++) {
      rows.get(r).addTo(product, rowWeights[r] * rows.get(r).dot(direction));
    }
    double curvature = 0;
    for (int j = 0; j < product.length; j++) {
      product[j] = at.held[j] ? 0 : product[j];
      curvature += direction[j] * product[j];
    }
    return curvature;
  }

  private void multiplyByLagrangian(Iterate at) {
    double longest = Double.MIN_NORMAL;
    for (int j = 0; j < moved.length; j++) {
      longest = Math.max(longest, Math.abs(direction[j]) / at.units[j]);
    }
    double length = DIFFERENCE / longest;
    Arrays.setAll(moved, j -> at.x[j] + length * direction[j]);
    program.evaluate(moved, movedValues);
    program.gradient(at.forces, product);
    at.gradients++;
    for (int j = 0; j < product.length; j++) {
      double second = (product[j] - at.gradient[j]) / length;
      product[j] = Double.isFinite(second) ? second : 0;
    }
  }

  private double residualSize() {
    double size = 0;
    for (int j = 0; j < residual.length; j++) {
      size += residual[j] * residual[j] / diagonal[j];
    }
    return size;
  }

  private static void add(double[] target, double factor, double[] source) {
    for (int j = 0; j < target.length; j++) {
      target[j] += factor * source[j];
    }
  }
}
