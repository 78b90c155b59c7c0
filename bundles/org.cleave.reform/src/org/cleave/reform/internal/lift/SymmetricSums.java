package org.cleave.reform.internal.lift;

import org.cleave.model.internal.algebra.PreciseSum;
import org.cleave.model.internal.algebra.StatedNumbers;

/**
 * A dense symmetric matrix whose entries are sums in twice the precision, so that elimination tells
 * a small entry from the rounding of a zero. The first release's edition keeps plain doubles.
 */
final class SymmetricSums {
  /** Elimination in plain doubles leaves up to this share of an entry's terms of a zero. */
  private static final double PLAIN_NOISE = 4e-15;

  private final boolean precise;
  private final double[][] heads;
  private final double[][] tails;
  private final double[][] sizes;
  private final PreciseSum sum = new PreciseSum();

  SymmetricSums(int order, Edition edition) {
    precise = edition == Edition.CURRENT;
    heads = new double[order][order];
    tails = new double[order][order];
    sizes = new double[order][order];
  }

  /** Adds the term weight · a · b · xᵢ · xⱼ, with the numbers as the model stated them. */
  void addProduct(int i, int j, double weight, double a, double b) {
    double share = weight * a;
    double rest = sum.clear().addStated(weight, a).add(-1, share).value();
    double lost = StatedNumbers.lostPart(b);
    add(i, j, share, rest, b / 2, lost / 2);
    add(j, i, share, rest, b / 2, lost / 2);
  }

  private void add(int i, int j, double a, double aTail, double b, double bTail) {
    if (precise) {
      sum.clear().add(heads[i][j], tails[i][j], 1, 0).add(a, aTail, b, bTail);
      heads[i][j] = sum.value();
      tails[i][j] = sum.tail();
    } else {
      heads[i][j] += a * b;
    }
    sizes[i][j] += Math.abs(a * b);
  }

  /** Subtracts |entry| · (xᵢ ± xⱼ)², with the sign that clears the entry. */
  void moveToDiagonal(int i, int j) {
    double sign = Math.signum(heads[i][j]);
    double head = heads[i][j];
    double tail = tails[i][j];
    add(i, j, head, tail, -1, 0);
    add(j, i, head, tail, -1, 0);
    add(i, i, head, tail, -sign, 0);
    add(j, j, head, tail, -sign, 0);
  }

  /** Returns an entry, which is zero if its terms cancel to the precision. */
  double entry(int i, int j) {
    double noise = precise ? PreciseSum.RESOLUTION : PLAIN_NOISE;
    return Math.abs(heads[i][j]) <= noise * sizes[i][j] ? 0 : heads[i][j];
  }

  /** Returns whether an entry is no larger than rounding the data to doubles can make a zero. */
  boolean isResidue(int i, int j) {
    return Math.abs(heads[i][j]) <= PLAIN_NOISE * sizes[i][j];
  }

  /** Returns the total size of an entry's terms. */
  double size(int i, int j) {
    return sizes[i][j];
  }

  /** Returns the last diagonal entry as it is, which is the constant of a quadratic. */
  double corner() {
    return heads[heads.length - 1][heads.length - 1];
  }

  /**
   * Subtracts diagonal · (form · x)², which clears a line, and returns the form. If so asked, the
   * form leaves out the last column, and the line keeps its entry there.
   */
  double[] eliminate(int pivot, boolean withLastColumn) {
    int last = heads.length - 1;
    double diagonal = heads[pivot][pivot];
    double diagonalTail = tails[pivot][pivot];
    double[] form = new double[heads.length];
    double[] formTails = new double[heads.length];
    for (int j = 0; j <= last; j++) {
      if (entry(pivot, j) != 0 && (j < last || withLastColumn)) {
        form[j] = heads[pivot][j] / diagonal;
        sum.clear()
            .add(heads[pivot][j], tails[pivot][j], 1, 0)
            .add(-form[j], 0, diagonal, diagonalTail);
        formTails[j] = sum.value() / diagonal;
      }
    }
    for (int i = 0; i <= last; i++) {
      double share = -diagonal * form[i];
      double rest =
          sum.clear().add(-diagonal, -diagonalTail, form[i], formTails[i]).add(-1, share).value();
      for (int j = 0; form[i] != 0 && j <= last; j++) {
        if (form[j] != 0) {
          add(i, j, share, rest, form[j], formTails[j]);
        }
      }
    }
    for (int i = 0; i < last; i++) {
      heads[pivot][i] = 0;
      heads[i][pivot] = 0;
    }
    return form;
  }
}
