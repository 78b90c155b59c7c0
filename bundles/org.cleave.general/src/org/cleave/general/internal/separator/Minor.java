package org.cleave.general.internal.separator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.numerics.internal.dense.PositivePart;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;

/**
 * A small symmetric matrix that is linear in the columns and semidefinite at every point. So vᵀMv ≥
 * 0 is a cut for any v, and the eigenvectors of negative eigenvalues give the deepest (Sherali and
 * Fraticelli 2002). A Hermitian matrix R + iS stands as the real one [R −S; S R].
 */
final class Minor {
  /** A cut must raise the scaled matrix's form by this much. */
  private static final double LEAST_DEPTH = 1e-6;

  /** Smaller parts of an eigenvector are dropped, which keeps cuts sparse and well scaled. */
  private static final double NEGLIGIBLE = 1e-4;

  /** Covers the rounding of the coefficients, and of the phase of an angle. */
  private static final double ERROR = 1e-13;

  /** A column, times a sign, is added at this place and its mirror image. */
  private record Entry(int row, int place, int sign, int column) {}

  final int order;
  private final List<Entry> entries = new ArrayList<>();

  Minor(int order) {
    this.order = order;
  }

  void add(int row, int place, int sign, int column) {
    entries.add(new Entry(row, place, sign, column));
  }

  /** Adds to the real part of an entry of a Hermitian matrix of half the order. */
  void addReal(int i, int k, int sign, int column) {
    add(2 * i, 2 * k, sign, column);
    add(2 * i + 1, 2 * k + 1, sign, column);
  }

  void addImaginary(int i, int k, int sign, int column) {
    add(2 * i + 1, 2 * k, sign, column);
    add(2 * i, 2 * k + 1, -sign, column);
  }

  /** Offers the cut of the least eigenvalue. It takes a solver and two matrices of its order. */
  void separate(
      double[] point,
      Box box,
      Cuts cuts,
      PositivePart solver,
      double[][] matrix,
      double[][] factor) {
    double[] scales = scalesAt(point);
    Arrays.stream(matrix).forEach(row -> Arrays.fill(row, 0));
    for (Entry entry : entries) {
      matrix[entry.row][entry.place] -=
          entry.sign * valueOf(entry, point) * scales[entry.row] * scales[entry.place];
      matrix[entry.place][entry.row] = matrix[entry.row][entry.place];
    }
    if (!Arrays.stream(matrix).allMatch(row -> Double.isFinite(Vectors.size(row, order)))
        || solver.factor(matrix, factor) == 0) {
      return;
    }
    double depth = Vectors.dot(factor[0], factor[0], order);
    if (depth > LEAST_DEPTH) {
      for (int i = 0; i < order; i++) {
        double part = factor[0][i] / Math.sqrt(depth);
        scales[i] *= Math.abs(part) < NEGLIGIBLE ? 0 : part;
      }
      addCut(scales, box, cuts);
    }
  }

  private static double valueOf(Entry entry, double[] point) {
    return entry.column == ProductTable.ONE ? 1 : point[entry.column];
  }

  /** Returns the factors that bring large diagonal entries to 1. */
  private double[] scalesAt(double[] point) {
    double[] scales = new double[order];
    for (Entry entry : entries) {
      scales[entry.row] += entry.row == entry.place ? Math.abs(valueOf(entry, point)) : 0;
    }
    Arrays.setAll(scales, i -> 1 / Math.sqrt(Math.max(1, scales[i])));
    return scales;
  }

  /** A column without bounds makes the side infinite, and so drops the cut. */
  private void addCut(double[] vector, Box box, Cuts cuts) {
    double side = 0;
    for (Entry entry : entries) {
      double weight =
          entry.sign * (entry.row == entry.place ? 1 : 2) * vector[entry.row] * vector[entry.place];
      if (entry.column == ProductTable.ONE) {
        side -= weight + ERROR * Math.abs(weight);
      } else if (weight != 0) {
        cuts.add(weight, entry.column);
        side -= ERROR * Math.abs(weight) * box.magnitude(entry.column);
      }
    }
    cuts.atLeast(side);
  }
}
