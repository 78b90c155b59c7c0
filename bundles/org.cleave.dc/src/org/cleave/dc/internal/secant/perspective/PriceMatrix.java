package org.cleave.dc.internal.secant.perspective;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.Cholesky;
import org.cleave.numerics.internal.dense.Vectors;

/**
 * A matrix over the prices, as a positive diagonal plus VᵀV, and its Newton systems. The diagonal
 * is 1 for the forms. Where V has far fewer rows than there are forms, as when most variables are
 * off, the forms' prices are eliminated by Woodbury's identity.
 */
final class PriceMatrix {
  /** Each diagonal entry grows by this share, as the links may depend on each other. */
  private static final double RIDGE = 1e-11;

  private final Work work;
  private final int order;
  private final int formCount;
  private final double[] diagonal;
  private final double[][] factor;

  /** The rows of V, of which the first so many count. */
  private final List<double[]> rows = new ArrayList<>();

  private int count;

  PriceMatrix(int order, int formCount, Work work) {
    this.order = order;
    this.formCount = formCount;
    this.work = work;
    diagonal = new double[order];
    factor = new double[order][order];
  }

  /** Starts anew from a diagonal. */
  void setDiagonal(double[] entries) {
    System.arraycopy(entries, 0, diagonal, 0, order);
    count = 0;
  }

  void addSquare(double weight, double[] vector) {
    if (count == rows.size()) {
      rows.add(new double[order]);
    }
    double[] row = rows.get(count++);
    System.arraycopy(vector, 0, row, 0, order);
    Vectors.scale(row, Math.sqrt(weight), order);
  }

  /**
   * Solves in place, with zero for the links that are held. Returns false if rounding prevents it.
   */
  boolean solve(double[] side, boolean[] held) {
    return 3 * count < 2 * formCount ? solveByLinks(side, held) : solveWhole(side, held);
  }

  private boolean solveWhole(double[] side, boolean[] held) {
    for (int i = 0; i < order; i++) {
      double[] line = factor[i];
      Arrays.fill(line, 0);
      for (int r = 0; r < count && !held[i]; r++) {
        double[] row = rows.get(r);
        if (row[i] != 0) {
          Vectors.add(line, row[i], row, i + 1);
        }
      }
      for (int k = 0; k < i; k++) {
        factor[k][i] = held[k] ? 0 : line[k];
      }
      line[i] = held[i] ? 1 : (line[i] + diagonal[i]) * (1 + RIDGE);
      side[i] = held[i] ? 0 : side[i];
    }
    work.add((long) count * order * order / 4);
    if (!Cholesky.factor(factor, order, work)) {
      return false;
    }
    Cholesky.solve(factor, side, order);
    return true;
  }

  /**
   * With V = [F L] and RᵀR = I + FFᵀ, the links' own matrix is their diagonal plus WᵀW, where RᵀW =
   * L.
   */
  private boolean solveByLinks(double[] side, boolean[] held) {
    double[] moves = new double[count];
    for (int r = 0; r < count; r++) {
      for (int s = r; s < count; s++) {
        factor[r][s] = Vectors.dot(rows.get(r), rows.get(s), formCount) + (r == s ? 1 : 0);
      }
      moves[r] = Vectors.dot(rows.get(r), side, formCount);
    }
    work.add((long) count * count * order / 2);
    if (!Cholesky.factor(factor, count, work)) {
      return false;
    }
    int linkCount = order - formCount;
    double[] linkSide = Arrays.copyOfRange(side, formCount, order);
    PriceMatrix links = new PriceMatrix(linkCount, 0, work);
    links.setDiagonal(Arrays.copyOfRange(diagonal, formCount, order));
    double[] forward = moves.clone();
    Cholesky.solveLower(factor, forward, count);
    for (int r = 0; r < count; r++) {
      double[] row = Arrays.copyOfRange(rows.get(r), formCount, order);
      for (int s = 0; s < r; s++) {
        Vectors.add(row, -factor[s][r], links.rows.get(s), linkCount);
      }
      Vectors.scale(row, 1 / factor[r][r], linkCount);
      links.addSquare(1, row);
      Vectors.add(linkSide, -forward[r], row, linkCount);
    }
    if (!links.solveWhole(linkSide, Arrays.copyOfRange(held, formCount, order))) {
      return false;
    }
    System.arraycopy(linkSide, 0, side, formCount, linkCount);
    Arrays.setAll(moves, r -> Vectors.dot(rows.get(r), side, order));
    Cholesky.solve(factor, moves, count);
    for (int r = 0; r < count; r++) {
      Vectors.add(side, -moves[r], rows.get(r), formCount);
    }
    return true;
  }
}
