package org.cleave.quadratic.internal.sdp;

import org.cleave.numerics.internal.dense.Vectors;

/** Symmetric matrices stored as their lower triangle, row after row, in one array. */
final class Packed {
  private Packed() {}

  /** Returns the number of entries; also where the row of that number starts. */
  static int length(int order) {
    return order * (order + 1) / 2;
  }

  /** Returns the place of an entry with column ≤ row. */
  static int at(int row, int column) {
    return length(row) + column;
  }

  static double[] of(double[][] square, int order) {
    double[] packed = new double[length(order)];
    for (int i = 0; i < order; i++) {
      System.arraycopy(square[i], 0, packed, length(i), i + 1);
    }
    return packed;
  }

  /** Fills both triangles of a square matrix. */
  static void unpack(double[] packed, double[][] square, int order) {
    for (int i = 0; i < order; i++) {
      System.arraycopy(packed, length(i), square[i], 0, i + 1);
      mirror(square, i);
    }
  }

  /** Copies the left part of a row into the column of that number. */
  static void mirror(double[][] square, int i) {
    double[] row = square[i];
    for (int j = 0; j < i; j++) {
      square[j][i] = row[j];
    }
  }

  /** Returns the sum of the products of the entries of both triangles. */
  static double inner(double[] a, double[] b, int order) {
    double sum = 2 * Vectors.dot(a, b, length(order));
    for (int i = 0; i < order; i++) {
      sum -= a[at(i, i)] * b[at(i, i)];
    }
    return sum;
  }
}
