package org.cleave.numerics.internal.cuts;

import java.util.Arrays;
import java.util.BitSet;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.LinearProgram;
import org.cleave.numerics.internal.lp.Row;

/**
 * Minimizes cost·d + ½ dᵀHd over a linear program's rows and bounds, by the dual active-set method
 * of Goldfarb and Idnani (1983). In the coordinates w = Lᵀd that is a projection: start from the
 * free minimum, and make one violated side after another hold while the multipliers stay
 * nonnegative. The active normals are kept as QR. Each change costs O(n²) and a pass over the rows.
 *
 * <p>The package qp solves the same problem, but keeps an inverse for a matrix that stays. Here the
 * matrix changes at every step, and comes already factored.
 */
final class QuadraticStep {
  private static final int CHANGES_PER_VARIABLE = 10;

  private final LinearProgram program;
  private final Metric metric;
  private final double[] units;
  private final Runnable interrupt;
  private final int size;
  private final double[] position;
  private final double[] target;
  private final double[] normal;
  private final double[] direction;
  private final double[] rates;

  /** The columns of Q and of R. */
  private final double[][] basis;

  private final double[][] triangle;

  /** Variable j is j, and row i is size + i; the sign is 1 for a lower side and −1 for an upper. */
  private final int[] active;

  private final double[] signs;
  private final double[] duals;
  private final BitSet isActive = new BitSet();
  private int count;
  private double[] multipliers = {};
  private double[] ranges = {};

  QuadraticStep(LinearProgram program, Metric metric, double[] units, Runnable interrupt) {
    this.program = program;
    this.metric = metric;
    this.units = units;
    this.interrupt = interrupt;
    size = units.length;
    position = new double[size];
    target = new double[size];
    normal = new double[size];
    direction = new double[size];
    rates = new double[size];
    basis = new double[size + 1][size];
    triangle = new double[size + 1][size + 1];
    active = new int[size];
    signs = new double[size];
    duals = new double[size];
  }

  /** Returns point + d. */
  double[] target() {
    return target;
  }

  /** Returns the rows' multipliers, which are positive at a lower side. */
  double[] multipliers() {
    return multipliers;
  }

  /** Returns whether it found the step from a point. Failure proves nothing. */
  boolean solve(double[] point) {
    begin();
    for (int change = 0; change < CHANGES_PER_VARIABLE * (size + 2); change++) {
      interrupt.run();
      System.arraycopy(position, 0, target, 0, size);
      metric.solveUpper(target);
      Vectors.add(target, 1, point, point.length);
      int worst = mostViolated();
      if (worst < 0) {
        for (int k = 0; k < count; k++) {
          if (active[k] >= size) {
            multipliers[active[k] - size] = signs[k] * duals[k];
          }
        }
        return Double.isFinite(Vectors.dot(target, target, target.length));
      }
      if (!enforce(worst)) {
        return false;
      }
    }
    return false;
  }

  private void begin() {
    count = 0;
    isActive.clear();
    multipliers = new double[program.rowCount()];
    ranges = Arrays.copyOf(units, size + program.rowCount());
    for (int i = 0; i < program.rowCount(); i++) {
      Row row = program.row(i);
      for (int k = 0; k < row.size(); k++) {
        ranges[size + i] += Math.abs(row.value(k)) * units[row.column(k)];
      }
    }
    for (int j = 0; j < size; j++) {
      position[j] = -program.cost(j);
    }
    metric.solveLower(position);
  }

  private int mostViolated() {
    int worst = -1;
    double most = Tolerances.LINEAR;
    for (int c = 0; c < ranges.length; c++) {
      double violation = isActive.get(c) ? 0 : Math.abs(shortfall(c)) / ranges[c];
      if (violation > most) {
        most = violation;
        worst = c;
      }
    }
    return worst;
  }

  /** Returns how far a variable or a row must rise to hold; it is negative if it must fall. */
  private double shortfall(int c) {
    double value = c < size ? target[c] : program.row(c - size).dot(target);
    double lower = c < size ? program.lower(c) : program.row(c - size).lower();
    double upper = c < size ? program.upper(c) : program.row(c - size).upper();
    return value < lower ? lower - value : value > upper ? upper - value : 0;
  }

  private boolean enforce(int c) {
    double sign = Math.signum(shortfall(c));
    double missing = Math.abs(shortfall(c));
    Arrays.fill(normal, 0);
    if (c < size) {
      normal[c] = sign;
    } else {
      program.row(c - size).addTo(normal, sign);
    }
    metric.solveLower(normal);
    double dual = 0;
    while (true) {
      double reach = project();
      int blocking = blocking();
      double partial = blocking < 0 ? Double.POSITIVE_INFINITY : duals[blocking] / rates[blocking];
      double length = Math.min(partial, missing / reach);
      if (!Double.isFinite(length)) {
        return false;
      }
      Vectors.add(position, reach > 0 ? length : 0, direction, direction.length);
      for (int k = 0; k < count; k++) {
        duals[k] = Math.max(0, duals[k] - length * rates[k]);
      }
      dual += length;
      if (length < partial) {
        add(c, sign, dual, Math.sqrt(reach));
        return true;
      }
      missing -= length * reach;
      drop(blocking);
    }
  }

  /** Splits the normal into active normals and a free direction, whose squared size it returns. */
  private double project() {
    double[] column = triangle[count];
    Arrays.fill(column, 0);
    System.arraycopy(normal, 0, direction, 0, size);
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < count; k++) {
        double part = Vectors.dot(basis[k], direction, basis[k].length);
        Vectors.add(direction, -part, basis[k], basis[k].length);
        column[k] += part;
      }
    }
    System.arraycopy(column, 0, rates, 0, count);
    for (int k = count - 1; k >= 0; k--) {
      rates[k] /= triangle[k][k];
      for (int i = 0; i < k; i++) {
        rates[i] -= rates[k] * triangle[k][i];
      }
    }
    double reach = Vectors.dot(direction, direction, direction.length);
    double least =
        Tolerances.DEPENDENT * Tolerances.DEPENDENT * Vectors.dot(normal, normal, normal.length);
    return count < size && reach > least ? reach : 0;
  }

  private int blocking() {
    int first = -1;
    for (int k = 0; k < count; k++) {
      if (rates[k] > 0 && (first < 0 || duals[k] / rates[k] < duals[first] / rates[first])) {
        first = k;
      }
    }
    return first;
  }

  private void add(int c, double sign, double dual, double length) {
    for (int j = 0; j < size; j++) {
      basis[count][j] = direction[j] / length;
    }
    triangle[count][count] = length;
    active[count] = c;
    signs[count] = sign;
    duals[count++] = dual;
    isActive.set(c);
  }

  /** Removes an active side, and restores the triangle by Givens rotations. */
  private void drop(int dropped) {
    isActive.clear(active[dropped]);
    count--;
    for (int k = dropped; k < count; k++) {
      System.arraycopy(triangle[k + 1], 0, triangle[k], 0, k + 2);
      active[k] = active[k + 1];
      signs[k] = signs[k + 1];
      duals[k] = duals[k + 1];
    }
    for (int k = dropped; k < count; k++) {
      double a = triangle[k][k];
      double b = triangle[k][k + 1];
      double length = Math.sqrt(a * a + b * b);
      double cos = a / length;
      double sin = b / length;
      for (int later = k; later < count; later++) {
        rotate(triangle[later], k, triangle[later], k + 1, cos, sin);
      }
      for (int j = 0; j < size; j++) {
        rotate(basis[k], j, basis[k + 1], j, cos, sin);
      }
    }
  }

  private static void rotate(double[] a, int i, double[] b, int j, double cos, double sin) {
    double first = a[i];
    a[i] = cos * first + sin * b[j];
    b[j] = cos * b[j] - sin * first;
  }
}
