package org.cleave.numerics.internal.dense;

import org.cleave.model.internal.work.Work;

/**
 * The nearest positive semidefinite matrix to a symmetric one, as a factor. Only the positive
 * eigenpairs are computed, so past the reduction the cost is O(n²) for each. No proof rests on it.
 */
public final class PositivePart {
  private final Tridiagonal tridiagonal;
  private final Eigenvalues eigenvalues;
  private final InverseIteration eigenvectors;
  private final Work work;

  public PositivePart(int order) {
    this(order, () -> {});
  }

  /** Takes an interrupt, which runs once for each row and may throw. */
  public PositivePart(int order, Work work) {
    this.work = work;
    tridiagonal = new Tridiagonal(order);
    eigenvalues = new Eigenvalues(tridiagonal);
    eigenvectors = new InverseIteration(tridiagonal);
  }

  /**
   * Destroys a matrix, and returns the rank of its positive part. That part is the sum of f·fᵀ over
   * so many rows f of the factor, which are orthogonal and fall in length.
   */
  public int factor(double[][] matrix, double[][] factor) {
    tridiagonal.reduce(matrix, work);
    int rank = eigenvalues.findPositive();
    double radius = tridiagonal.radius();
    for (int j = 0; j < rank; j++) {
      work.add(50L * matrix.length);
      eigenvectors.find(eigenvalues.get(j), radius, factor, j);
    }
    for (int j = 0; j < rank; j++) {
      work.add((long) matrix.length * matrix.length);
      tridiagonal.transformBack(factor[j]);
      Vectors.scale(factor[j], Math.sqrt(Math.max(0, eigenvalues.get(j))), tridiagonal.order);
    }
    return rank;
  }
}
