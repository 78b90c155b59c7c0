package org.cleave.engine.internal.legacy.algebra;

/**
 * The nearest positive semidefinite matrix to a symmetric one, as a factor. Only the positive
 * eigenpairs are computed, so past the reduction the cost is O(n²) for each. No proof rests on it.
 */
public final class PositivePart {
  private final Tridiagonal tridiagonal;
  private final Eigenvalues eigenvalues;
  private final InverseIteration eigenvectors;
  private final Runnable interrupt;

  /** Takes an interrupt, which runs once for each row and may throw. */
  public PositivePart(int order, Runnable interrupt) {
    this.interrupt = interrupt;
    tridiagonal = new Tridiagonal(order);
    eigenvalues = new Eigenvalues(tridiagonal);
    eigenvectors = new InverseIteration(tridiagonal);
  }

  /**
   * Destroys a matrix, and returns the rank of its positive part. That part is the sum of f·fᵀ over
   * so many rows f of the factor, which are orthogonal and fall in length.
   */
  public int factor(double[][] matrix, double[][] factor) {
    tridiagonal.reduce(matrix, interrupt);
    int rank = eigenvalues.findPositive();
    double radius = tridiagonal.radius();
    for (int j = 0; j < rank; j++) {
      interrupt.run();
      eigenvectors.find(eigenvalues.get(j), radius, factor, j);
    }
    for (int j = 0; j < rank; j++) {
      interrupt.run();
      tridiagonal.transformBack(factor[j]);
      Vectors.scale(factor[j], Math.sqrt(Math.max(0, eigenvalues.get(j))), tridiagonal.order);
    }
    return rank;
  }
}
