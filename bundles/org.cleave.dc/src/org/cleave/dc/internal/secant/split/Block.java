package org.cleave.dc.internal.secant.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.dc.internal.DcTolerances;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.PositivePart;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.numerics.internal.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * A dense diagonal block of a Hessian, with the curvature that equalities add to it.
 *
 * <p>The eigenvectors only suggest which squares to take out. What remains is computed from those
 * squares as they are, lowered by its own rounding error, and proved convex by a Cholesky
 * factorization with its error allowed for (Rump 2006). It costs O(n³).
 */
final class Block {
  final int[] columns;
  final double[][] entries;

  /** What is proved of each column's curvature, once {@link #certify} has succeeded. */
  final double[] margins;

  private final int order;
  private final double[] widths;
  private final double @Nullable [][] gain;
  private final Work work;

  /** Takes the columns in rising order, and the widths of all, which are their scales. */
  Block(int[] columns, Row[] lines, double[] allWidths, double @Nullable [][] gain, Work work) {
    this.columns = columns;
    this.gain = gain;
    this.work = work;
    order = columns.length;
    entries = new double[order][order];
    margins = new double[order];
    widths = new double[order];
    for (int i = 0; i < order; i++) {
      widths[i] = allWidths[columns[i]];
      Row line = lines[columns[i]];
      for (int k = 0, j = 0; k < line.size(); k++) {
        while (columns[j] < line.column(k)) {
          j++;
        }
        entries[i][j] = line.value(k);
      }
    }
  }

  /** Returns an entry with the equalities' gain. */
  double total(int i, int j) {
    return gain == null ? entries[i][j] : entries[i][j] + gain[i][j];
  }

  /**
   * Tries to prove the block convex. With a gain, whose own error is larger, it must be definite.
   */
  boolean certify() {
    return certify(DcTolerances.DEFINITE)
        || (gain == null
            && (certify(-4 * order * Rounding.EPSILON) || certify(DcTolerances.SEMIDEFINITE)));
  }

  private boolean certify(double least) {
    double floor = DcTolerances.DEFINITE * largest();
    double[] root = new double[order];
    for (int i = 0; i < order; i++) {
      root[i] = Math.sqrt(Math.max(total(i, i), floor / (widths[i] * widths[i])));
    }
    double[][] matrix = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = i; j < order; j++) {
        matrix[i][j] = total(i, j) / (root[i] * root[j]);
      }
      matrix[i][i] -= least;
    }
    double error = gain == null ? (order + 6.0) * order * Rounding.EPSILON : least / 2;
    for (int i = 0; i < order; i++) {
      margins[i] = (least - error) * root[i] * root[i];
    }
    return Cholesky.factor(matrix, order, work);
  }

  /** Returns a square for each negative eigenvalue, in the scale of the columns' widths. */
  List<ConcaveSquare> negativeDirections() {
    double[][] negated = new double[order][order];
    double largest = largest();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        negated[i][j] = -total(Math.min(i, j), Math.max(i, j)) * widths[i] * widths[j] / largest;
      }
    }
    double[][] factor = new double[order][order];
    int rank = new PositivePart(order, work).factor(negated, factor);
    List<ConcaveSquare> squares = new ArrayList<>();
    for (int k = 0; k < rank; k++) {
      double[] direction = factor[k];
      double length = Math.sqrt(Vectors.dot(direction, direction, order));
      double most = 0;
      for (int i = 0; i < order; i++) {
        direction[i] =
            Math.abs(direction[i]) > DcTolerances.EIGEN_NOISE * length
                ? direction[i] / widths[i]
                : 0;
        most = Math.max(most, Math.abs(direction[i]));
      }
      if (length * length > DcTolerances.EIGEN_NOISE) {
        Vectors.scale(direction, 1 / most, order);
        squares.add(new ConcaveSquare(line(direction), largest * most * most / 2));
      }
    }
    return squares;
  }

  /** Takes concave squares out of the block. What is left is no more than the exact remainder. */
  void remove(List<ConcaveSquare> squares) {
    double[] size = scaledRowSums();
    double[] form = new double[order];
    for (ConcaveSquare square : squares) {
      work.step();
      double reach = 0;
      for (int i = 0; i < order; i++) {
        form[i] = square.form().coefficient(columns[i]);
        reach += Math.abs(form[i]) * widths[i];
      }
      for (int i = 0; i < order; i++) {
        Vectors.add(entries[i], 2 * square.weight() * form[i], form, order);
        size[i] += 2 * square.weight() * Math.abs(form[i]) * reach / widths[i];
      }
    }
    for (int i = 0; i < order; i++) {
      entries[i][i] -= (squares.size() + 4) * Rounding.EPSILON * size[i];
    }
  }

  /** Returns a diagonal d such that the block lies between −d and d (Gershgorin). */
  double[] scaledRowSums() {
    double[] sums = new double[order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        sums[i] += Math.abs(entries[i][j]) * widths[j] / widths[i];
      }
    }
    return sums;
  }

  /** Returns the largest entry in the scale of the widths. */
  double largest() {
    double most = Double.MIN_NORMAL;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        double entry = Math.abs(entries[i][j]) * widths[i] * widths[j];
        most = entry > most ? entry : most;
      }
      most = Math.max(most, Math.abs(total(i, i)) * widths[i] * widths[i]);
    }
    return most;
  }

  /** Returns a vector on the block as a row on all the columns. */
  Row line(double[] values) {
    int[] indices = new int[order];
    double[] nonzeros = new double[order];
    int size = 0;
    for (int i = 0; i < order; i++) {
      if (values[i] != 0) {
        indices[size] = columns[i];
        nonzeros[size++] = values[i];
      }
    }
    return new Row(Arrays.copyOf(indices, size), Arrays.copyOf(nonzeros, size), 0, 0);
  }
}
