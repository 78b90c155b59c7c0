package org.cleave.numerics.internal.dense;

import java.util.Arrays;

/**
 * The largest eigenvalues of a tridiagonal matrix, by Laguerre's iteration inside brackets that
 * Sturm counts keep (after Li and Zeng, 1994). Each search starts from the value that it found last
 * time, so for a matrix that changes slowly it takes two or three passes of O(n).
 */
public final class Eigenvalues {
  private static final double PRECISION = 1e-13;
  private static final double SMALLEST_PIVOT = 1e-30;

  /** Laguerre's iteration is slow at a cluster, so bisection takes over after this many passes. */
  private static final int LAGUERRE_PASSES = 16;

  private final Tridiagonal matrix;
  private final double[] values;
  private final double[] floor;
  private final double[] ceiling;
  private double radius;

  /** The characteristic polynomial's −p′/p and p″/p at the last point. */
  private double pull;

  private double secondOrder;

  public Eigenvalues(Tridiagonal matrix) {
    this.matrix = matrix;
    values = new double[matrix.order];
    floor = new double[matrix.order];
    ceiling = new double[matrix.order];
  }

  /** Counts the eigenvalues above a share of the matrix's radius. */
  public int countAbove(double share) {
    radius = matrix.radius();
    return radius > 0 && Double.isFinite(radius) ? evaluate(share * radius) : 0;
  }

  /** Finds the eigenvalues that are positive beyond rounding, and returns their number. */
  int findPositive() {
    int count = countAbove(PRECISION);
    Arrays.fill(floor, 0, count, PRECISION * radius);
    Arrays.fill(ceiling, 0, count, radius);
    for (int j = 0; j < count; j++) {
      values[j] = find(j, count);
    }
    return count;
  }

  /** Returns an eigenvalue that was found, counting from the largest. */
  double get(int j) {
    return values[j];
  }

  private double find(int j, int count) {
    // A share of a subnormal radius would be zero, which no bisection reaches.
    double tolerance = Math.max(PRECISION * radius, Double.MIN_NORMAL);
    double x = values[j];
    for (int pass = 0; ceiling[j] - floor[j] > tolerance; pass++) {
      if (!(x > floor[j] && x < ceiling[j]) || pass > LAGUERRE_PASSES) {
        x = floor[j] / 2 + ceiling[j] / 2;
      }
      int above = evaluate(x);
      narrow(x, above, j, count);
      boolean pulledToIt = pull > 0 ? above == j + 1 : above == j;
      if (pulledToIt) {
        double step = laguerreStep();
        x += step;
        if (Math.abs(step) <= tolerance) {
          return x;
        }
      }
    }
    return floor[j] / 2 + ceiling[j] / 2;
  }

  private void narrow(double x, int above, int from, int count) {
    for (int j = from; j < count; j++) {
      if (j < above) {
        floor[j] = Math.max(floor[j], x);
      } else {
        ceiling[j] = Math.min(ceiling[j], x);
      }
    }
  }

  private double laguerreStep() {
    int n = matrix.order;
    double root = Math.sqrt(Math.max(0, (n - 1) * ((n - 1) * pull * pull - n * secondOrder)));
    return n / (pull + Math.copySign(root, pull));
  }

  /** Returns the number of eigenvalues above x, and sets the derivatives there. */
  private int evaluate(double x) {
    double[] diagonal = matrix.diagonal;
    double[] beside = matrix.beside;
    double least = SMALLEST_PIVOT * radius;
    double inverse = 0;
    double first = 0;
    double firstBefore = 0;
    double second = 0;
    double secondBefore = 0;
    int above = 0;
    for (int i = 0; i < diagonal.length; i++) {
      double shifted = diagonal[i] - x;
      double coupling = beside[i] * beside[i] * inverse;
      double pivot = shifted - coupling - least;
      above += (int) (~Double.doubleToRawLongBits(pivot) >>> 63);
      inverse = 1 / (pivot + Math.copySign(least / 2, pivot));
      double nextFirst = (shifted * first + 1 - coupling * firstBefore) * inverse;
      double nextSecond = (shifted * second + 2 * first - coupling * secondBefore) * inverse;
      firstBefore = first;
      secondBefore = second;
      first = nextFirst;
      second = nextSecond;
    }
    pull = first;
    secondOrder = second;
    return above;
  }
}
