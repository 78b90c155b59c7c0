package org.cleave.dc.internal.secant.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.numerics.internal.qp.Hessian;
import org.cleave.numerics.internal.sparse.SparseConvexity;
import org.cleave.numerics.internal.sparse.Triplets;

/**
 * A diagonal block of a Hessian that is too large for dense algebra, with the squares of some
 * equalities added to it. Each question costs a few sparse factorizations.
 */
final class SparseBlock {
  /** A factorization of more multiplications than this is not attempted. */
  private static final double MOST_WORK = 2e10;

  /** A tree over more concave columns than this would be hopeless. */
  private static final int MOST_CONCAVE_COLUMNS = 25;

  /** So many times a column's own size, added to its diagonal, as good as removes it. */
  private static final double REMOVING = 1e12;

  private static final int BISECTIONS = 5;

  /** Semidefiniteness is tried at this share of its tolerance first, which loses less. */
  private static final double FINE = 1e-2;

  final int[] columns;
  private final double[] sizes;
  private final SparseConvexity convexity;

  /** Takes the columns in rising order. They include all that the penalties use. */
  SparseBlock(
      int[] columns, Row[] lines, double[] widths, List<Hessian.Penalty> penalties, Work work) {
    this.columns = columns;
    Triplets matrix = new Triplets();
    for (int i = 0; i < columns.length; i++) {
      Row line = lines[columns[i]];
      for (int k = 0; k < line.size() && line.column(k) <= columns[i]; k++) {
        matrix.add(i, place(line.column(k)), line.value(k));
      }
    }
    for (Hessian.Penalty penalty : penalties) {
      Row row = penalty.equality();
      for (int a = 0; a < row.size(); a++) {
        for (int b = 0; b <= a; b++) {
          double entry = penalty.weight() * row.value(a) * row.value(b);
          matrix.add(place(row.column(a)), place(row.column(b)), entry);
        }
      }
    }
    sizes = diagonalSizes(matrix, widths);
    convexity = new SparseConvexity(matrix, sizes, work);
  }

  private int place(int column) {
    return Arrays.binarySearch(columns, column);
  }

  private double[] diagonalSizes(Triplets matrix, double[] widths) {
    double[] diagonal = new double[columns.length];
    double largest = Double.MIN_NORMAL;
    for (int t = 0; t < matrix.size(); t++) {
      double size = Math.abs(matrix.values[t]);
      diagonal[matrix.rows[t]] += matrix.rows[t] == matrix.columns[t] ? size : 0;
      largest =
          Math.max(
              largest, size * widths[columns[matrix.rows[t]]] * widths[columns[matrix.columns[t]]]);
    }
    for (int i = 0; i < diagonal.length; i++) {
      double width = widths[columns[i]];
      diagonal[i] = Math.max(diagonal[i], DcTolerances.DEFINITE * largest / (width * width));
    }
    return diagonal;
  }

  boolean isAffordable() {
    return convexity.work() <= MOST_WORK;
  }

  /** Returns whether it is sparse enough to beat a dense factorization, on vector units, by far. */
  boolean isSparse() {
    return convexity.work() < Math.pow(columns.length, 3) / 100;
  }

  /** Returns what is proved of each column's curvature, or nothing if it is not convex. */
  double[] margins() {
    double[] margins = convexity.margins(DcTolerances.DEFINITE);
    if (margins.length == 0) {
      margins = convexity.margins(FINE * DcTolerances.SEMIDEFINITE);
    }
    return margins.length > 0 ? margins : convexity.margins(DcTolerances.SEMIDEFINITE);
  }

  /**
   * Suggests a diagonal, on few columns, that makes the block convex, or nothing if there is none.
   * Columns are removed one by one along directions of negative curvature until the rest is convex.
   * Their diagonal is then lowered together, and each alone, as far as it stays so.
   */
  double[] convexifyingDiagonal() {
    double[] added = new double[columns.length];
    List<Integer> concave = new ArrayList<>();
    while (!isConvexWith(added)) {
      int i = convexity.mostConcave();
      if (added[i] > 0 || concave.size() == MOST_CONCAVE_COLUMNS) {
        return new double[0];
      }
      added[i] = REMOVING * sizes[i];
      concave.add(i);
    }
    for (double factor = Math.sqrt(REMOVING); factor > 2; factor = Math.sqrt(factor)) {
      lowerIfConvex(added, concave, 1 / factor);
    }
    for (int step = 0; step < BISECTIONS; step++) {
      for (int i : concave) {
        lowerIfConvex(added, List.of(i), 1 - Math.scalb(0.5, -step));
      }
    }
    Arrays.setAll(added, i -> added[i] * (1 + DcTolerances.RESERVE));
    return added;
  }

  private void lowerIfConvex(double[] added, List<Integer> some, double share) {
    double[] lowered = added.clone();
    some.forEach(i -> lowered[i] *= share);
    if (isConvexWith(lowered)) {
      System.arraycopy(lowered, 0, added, 0, added.length);
    }
  }

  private boolean isConvexWith(double[] added) {
    return convexity.hasCurvature(added, FINE * DcTolerances.SEMIDEFINITE);
  }
}
