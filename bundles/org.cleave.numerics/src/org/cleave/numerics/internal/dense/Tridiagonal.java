package org.cleave.numerics.internal.dense;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;

/**
 * Householder's reduction of a symmetric matrix to tridiagonal form, in 2n³ operations on whole
 * rows. It works from the last row upwards, so no reflection touches the last coordinate.
 */
public final class Tridiagonal {
  /** A row whose squared norm is below this needs no reflection, and could not bear one. */
  private static final double NEGLIGIBLE = 1e-200;

  final int order;
  final double[] diagonal;

  /** Entry i joins the rows i − 1 and i; entry 0 is zero. */
  final double[] beside;

  private final double[] product;
  private double[][] reflectors = {};

  public Tridiagonal(int order) {
    this.order = order;
    diagonal = new double[order];
    beside = new double[order];
    product = new double[order];
  }

  /** Reduces a matrix, which holds the reflections from then on. */
  public void reduce(double[][] matrix, Work work) {
    reflectors = matrix;
    for (int m = order - 1; m > 0; m--) {
      work.add((long) m * m);
      diagonal[m] = matrix[m][m];
      beside[m] = reflect(matrix, m);
    }
    diagonal[0] = matrix[0][0];
  }

  private double reflect(double[][] matrix, int m) {
    double[] v = matrix[m];
    double squares = Vectors.dot(v, v, m);
    if (squares < NEGLIGIBLE) {
      Arrays.fill(v, 0, m, 0);
      return 0;
    }
    double image = -Math.copySign(Math.sqrt(squares), v[m - 1]);
    double scale = 1 / Math.sqrt(squares - image * v[m - 1]);
    v[m - 1] -= image;
    Vectors.scale(v, scale, m);
    Vectors.combine(product, v, matrix, m, m);
    Vectors.add(product, -Vectors.dot(product, v, m) / 2, v, m);
    Vectors.scale(product, -1, m);
    Vectors.addSymmetric(matrix, v, product, m);
    return image;
  }

  /** Turns an eigenvector of the tridiagonal form into one of the matrix. */
  void transformBack(double[] vector) {
    for (int m = 1; m < order; m++) {
      Vectors.add(vector, -Vectors.dot(reflectors[m], vector, m), reflectors[m], m);
    }
  }

  public double diagonal(int i) {
    return diagonal[i];
  }

  /** Returns the entry that joins the rows i − 1 and i. */
  public double beside(int i) {
    return beside[i];
  }

  /** Returns a number that no eigenvalue exceeds in size. */
  public double radius() {
    double radius = 0;
    for (int i = 0; i < order; i++) {
      double below = i + 1 < order ? Math.abs(beside[i + 1]) : 0;
      radius = Math.max(radius, Math.abs(diagonal[i]) + Math.abs(beside[i]) + below);
    }
    return radius;
  }
}
