package org.cleave.engine.internal.legacy.algebra;

import java.util.Random;

/** Eigenvectors of a tridiagonal matrix from its eigenvalues, by elimination with row exchanges. */
final class InverseIteration {
  private static final int ROUNDS = 2;
  private static final double SMALLEST_PIVOT = 0x1p-52;

  private final Tridiagonal matrix;
  private final int order;
  private final double[] noise;
  private final double[] multiplier;
  private final boolean[] exchanged;
  private final double[] inversePivot;
  private final double[] firstAbove;
  private final double[] secondAbove;

  InverseIteration(Tridiagonal matrix) {
    this.matrix = matrix;
    order = matrix.order;
    multiplier = new double[order];
    exchanged = new boolean[order];
    inversePivot = new double[order];
    firstAbove = new double[order];
    secondAbove = new double[order];
    noise = new double[2 * order];
    Random random = new Random(order);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = random.nextDouble() - 0.5;
    }
  }

  /** Sets vectors[j] to a unit eigenvector that is orthogonal to those before it. */
  void find(double eigenvalue, double radius, double[][] vectors, int j) {
    double[] vector = vectors[j];
    eliminate(eigenvalue, SMALLEST_PIVOT * radius);
    System.arraycopy(noise, j, vector, 0, order);
    for (int round = 0; round < ROUNDS; round++) {
      solve(vector);
      for (int k = 0; k < j; k++) {
        Vectors.add(vector, -Vectors.dot(vector, vectors[k], order), vectors[k], order);
      }
      double norm = Math.sqrt(Vectors.dot(vector, vector, order));
      Vectors.scale(vector, norm > 0 ? 1 / norm : 0, order);
    }
  }

  private void eliminate(double shift, double least) {
    double[] beside = matrix.beside;
    double pivot = matrix.diagonal[0] - shift;
    double next = order > 1 ? beside[1] : 0;
    for (int i = 0; i + 1 < order; i++) {
      double below = beside[i + 1];
      double diagonal = matrix.diagonal[i + 1] - shift;
      double beyond = i + 2 < order ? beside[i + 2] : 0;
      boolean exchange = Math.abs(below) > Math.abs(pivot);
      exchanged[i] = exchange;
      inversePivot[i] = invert(exchange ? below : pivot, least);
      multiplier[i] = (exchange ? pivot : below) * inversePivot[i];
      firstAbove[i] = exchange ? diagonal : next;
      secondAbove[i] = exchange ? beyond : 0;
      pivot = (exchange ? next : diagonal) - multiplier[i] * firstAbove[i];
      next = exchange ? -multiplier[i] * beyond : beyond;
    }
    inversePivot[order - 1] = invert(pivot, least);
  }

  private static double invert(double pivot, double least) {
    return 1 / (pivot + Math.copySign(least, pivot));
  }

  private void solve(double[] x) {
    double carried = x[0];
    for (int i = 0; i + 1 < order; i++) {
      double kept = exchanged[i] ? x[i + 1] : carried;
      carried = (exchanged[i] ? carried : x[i + 1]) - multiplier[i] * kept;
      x[i] = kept;
    }
    x[order - 1] = carried;
    double next = 0;
    double beyond = 0;
    for (int i = order - 1; i >= 0; i--) {
      x[i] = (x[i] - secondAbove[i] * beyond - firstAbove[i] * next) * inversePivot[i];
      beyond = next;
      next = x[i];
    }
  }
}
