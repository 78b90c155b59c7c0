package org.cleave.model.internal.algebra;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Lagrange's reduction of a quadratic (x, 1)ᵀQ(x, 1) to a sum of squares, which is an LDLᵀ
 * factorization with the largest pivot first. Q is semidefinite if it leaves nothing. It works in
 * twice the precision, so that it tells a small entry from the rounding of a zero. A matrix of
 * order k costs O(k³).
 */
public final class SquareElimination {
  /** Elimination in plain doubles leaves up to this share of an entry's terms of a zero. */
  private static final double PLAIN_NOISE = 4e-15;

  private final boolean precise;
  private final double[][] heads;
  private final double[][] tails;
  private final double[][] sizes;
  private final PreciseSum sum = new PreciseSum();

  private SquareElimination(int order, boolean precise) {
    this.precise = precise;
    heads = new double[order][order];
    tails = new double[order][order];
    sizes = new double[order][order];
  }

  /** Takes sign · Q for some lines of an expansion, given in rising order. */
  public static SquareElimination of(
      Map<Integer, QuadraticExpansion.Line> lines, int[] columns, double sign) {
    SquareElimination q = new SquareElimination(columns.length, true);
    for (int i = 0; i < columns.length; i++) {
      QuadraticExpansion.Line line = lines.get(columns[i]);
      for (int k = 0; line != null && k < line.size(); k++) {
        int j = Arrays.binarySearch(columns, line.column(k));
        if (j >= 0) {
          q.add(i, j, line.plain(k), line.correction(k), sign / 2, 0);
          q.sizes[i][j] = line.termSize(k) / 2;
        }
      }
    }
    return q;
  }

  /** Starts from zero in plain doubles, as the first release did. Its axes depend on each bit. */
  public static SquareElimination plain(int order) {
    return new SquareElimination(order, false);
  }

  /** Adds the term value · xᵢ · xⱼ. */
  public void addTerm(int i, int j, double value) {
    add(i, j, value / 2, 0, 1, 0);
    add(j, i, value / 2, 0, 1, 0);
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
  public void moveToDiagonal(int i, int j) {
    double sign = Math.signum(heads[i][j]);
    double head = heads[i][j];
    double tail = tails[i][j];
    add(i, j, head, tail, -1, 0);
    add(j, i, head, tail, -1, 0);
    add(i, i, head, tail, -sign, 0);
    add(j, j, head, tail, -sign, 0);
  }

  /** Returns an entry, which is zero if its terms cancel to the precision. */
  public double entry(int i, int j) {
    double noise = precise ? PreciseSum.RESOLUTION : PLAIN_NOISE;
    return Math.abs(heads[i][j]) <= noise * sizes[i][j] ? 0 : heads[i][j];
  }

  /** Returns whether an entry is no larger than rounding the data to doubles can make a zero. */
  public boolean isResidue(int i, int j) {
    return Math.abs(heads[i][j]) <= PLAIN_NOISE * sizes[i][j];
  }

  /** Returns the eligible line with the largest positive diagonal that is no residue, or −1. */
  public int nextPivot(IntPredicate eligible) {
    int pivot = -1;
    for (int i = 0; i < heads.length; i++) {
      if (heads[i][i] > (pivot < 0 ? 0 : heads[pivot][pivot])
          && !isResidue(i, i)
          && eligible.test(i)) {
        pivot = i;
      }
    }
    return pivot;
  }

  /**
   * Eliminates all that it can, and returns whether nothing is left, or if so allowed a residue.
   */
  public boolean leavesNothing(boolean allowsResidue) {
    for (int pivot = nextPivot(i -> true); pivot >= 0; pivot = nextPivot(i -> true)) {
      eliminate(pivot, true);
      heads[pivot][pivot] = 0;
    }
    for (int i = 0; i < heads.length; i++) {
      for (int j = 0; j < heads.length; j++) {
        // A positive diagonal that is too small to pivot on does no harm.
        if (!(entry(i, j) == 0
            || (i == j && heads[i][j] > 0)
            || (allowsResidue && isResidue(i, j)))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the total size of an entry's terms. */
  public double size(int i, int j) {
    return sizes[i][j];
  }

  /** Returns the last diagonal entry as it is, which is the constant of a quadratic. */
  public double corner() {
    return heads[heads.length - 1][heads.length - 1];
  }

  /**
   * Subtracts diagonal · (form · x)², which clears a line, and returns the form. If so asked, the
   * form leaves out the last column, and the line keeps its entry there.
   */
  public double[] eliminate(int pivot, boolean withLastColumn) {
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
