package org.cleave.engine.internal.legacy.algebra;

import java.util.Arrays;

/**
 * Kernels on the leading entries of arrays. Each loop reads and writes all its arrays at one index,
 * which is the shape that C2 vectorizes. It does not vectorize sums, so products with a matrix are
 * combinations of its rows, four at a time to spread the cost of entering a loop.
 */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static void scale(double[] target, double factor, int length) {
    for (int i = 0; i < length; i++) {
      target[i] *= factor;
    }
  }

  /** Adds p · a. */
  public static void add(double[] target, double p, double[] a, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += p * a[i];
    }
  }

  /** Adds p · a + q · b. */
  public static void add(double[] target, double p, double[] a, double q, double[] b, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += p * a[i] + q * b[i];
    }
  }

  /** Sets the target to the weighted sum of the first {@code count} rows. */
  public static void combine(
      double[] target, double[] weights, double[][] rows, int count, int length) {
    Arrays.fill(target, 0, length, 0);
    int r = 0;
    for (; r + 3 < count; r += 4) {
      addFour(target, weights, rows, r, length);
    }
    for (; r < count; r++) {
      add(target, weights[r], rows[r], length);
    }
  }

  private static void addFour(
      double[] target, double[] weights, double[][] rows, int first, int length) {
    double p = weights[first];
    double q = weights[first + 1];
    double r = weights[first + 2];
    double s = weights[first + 3];
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
    for (int i = 0; i < length; i++) {
      target[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
    }
  }

  /** Adds a·bᵀ + b·aᵀ to the leading block of a matrix. */
  public static void addSymmetric(double[][] matrix, double[] a, double[] b, int order) {
    for (int i = 0; i < order; i++) {
      add(matrix[i], a[i], b, b[i], a, order);
    }
  }
}
