package org.cleave.proof.internal.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Rational;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.PositivePart;
import org.cleave.numerics.internal.dense.Vectors;

/** A symmetric matrix over a block of columns, as a weighted sum of squares. */
final class Factors {
  /** An eigenvalue below this share of the largest entry is left to the margin. */
  private static final double NEGLIGIBLE = 1e-13;

  /** A concave direction below this share comes from rounded data, and will need no split. */
  private static final double SLIGHT = 1e-7;

  private Factors() {}

  /** Returns the squares of the eigenvectors whose values have a sign. */
  static List<WeightedSquare> byEigenvectors(double[][] matrix, int[] block, int sign, Work work) {
    int n = block.length;
    double[][] signed = new double[n][n];
    for (int a = 0; a < n; a++) {
      Vectors.add(signed[a], sign, matrix[a], n);
    }
    double least = NEGLIGIBLE * sizeOf(matrix);
    double[][] factor = new double[n][n];
    int rank = new PositivePart(n, work).factor(signed, factor);
    List<WeightedSquare> squares = new ArrayList<>();
    for (int k = 0; k < rank; k++) {
      double value = Vectors.dot(factor[k], factor[k], n);
      Combination<Monomial> form = new Combination<>();
      for (int a = 0; a < n && value > least; a++) {
        double entry = factor[k][a] / Math.sqrt(value);
        form.add(Rational.of(Math.abs(entry) > NEGLIGIBLE ? entry : 0), Monomial.of(block[a]));
      }
      if (form.size() > 0) {
        squares.add(new WeightedSquare(Rational.of(sign * value), form));
      }
    }
    return squares;
  }

  /** Counts those of the concave squares that are not slight beside some size. */
  static long directionsToSplit(List<WeightedSquare> concave, double size) {
    return concave.stream().filter(s -> -ProvedRow.near(s.weight()) > SLIGHT * size).count();
  }

  static double sizeOf(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
  }

  /** Returns the LDLᵀ factors in fractions, or nothing unless the form is convex. */
  static List<WeightedSquare> byElimination(RowQuadratic quadratic, int[] block) {
    int n = block.length;
    Rational[][] matrix = new Rational[n][n];
    for (int a = 0; a < n; a++) {
      for (int b = a; b < n; b++) {
        matrix[a][b] = quadratic.exactEntry(block[a], block[b]);
      }
    }
    List<WeightedSquare> squares = new ArrayList<>();
    for (int k = 0; k < n; k++) {
      Rational pivot = matrix[k][k];
      if (pivot.signum() <= 0) {
        if (Arrays.stream(matrix[k], k, n).anyMatch(entry -> entry.signum() != 0)) {
          return List.of();
        }
        continue;
      }
      Combination<Monomial> form =
          new Combination<Monomial>().add(Rational.ONE, Monomial.of(block[k]));
      for (int a = k + 1; a < n; a++) {
        Rational ratio = matrix[k][a].over(pivot);
        form.add(ratio, Monomial.of(block[a]));
        for (int b = a; b < n; b++) {
          matrix[a][b] = matrix[a][b].minus(ratio.times(matrix[k][b]));
        }
      }
      squares.add(new WeightedSquare(pivot, form));
    }
    return squares;
  }
}
