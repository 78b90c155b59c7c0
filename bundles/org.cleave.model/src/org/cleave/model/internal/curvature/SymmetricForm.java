package org.cleave.model.internal.curvature;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.model.Expression;

/**
 * A sparse symmetric matrix over expressions, and the test of whether it is semidefinite: Gaussian
 * elimination on each coupled block, scaled to a unit diagonal, largest pivot first.
 *
 * <p>A singular matrix passes if what elimination leaves is no more than its own rounding error, as
 * entries that a model states are no more exact than that. Entries that come from multiplying out
 * two sums get no such credit: the rounding of 10¹⁵(x − y)² would hide a term −x².
 */
final class SymmetricForm {
  /** The rounding error of one elimination step, on the scale of a unit diagonal. */
  private static final double ROUNDING = 0x1p-51;

  /** The most variables that may be coupled in a block that is not diagonally dominant. */
  private static final int MAX_COUPLED = 800;

  /** A diagonal entry counts as stated while its derived parts are at most so many times larger. */
  private static final double MAX_DERIVED = 16;

  /** Any other must spare this share of them, which is far above any block's rounding error. */
  private static final double MARGIN = 0x1p-36;

  private final Map<Expression, Row> rows = new LinkedHashMap<>();

  /** A row's entries, and the total sizes of the two kinds of parts of its diagonal one. */
  private static final class Row {
    private final Map<Expression, Double> beside = new LinkedHashMap<>();
    private double diagonal;
    private double stated;
    private double derived;

    double safeDiagonal(double sign) {
      return sign * diagonal - (derived > MAX_DERIVED * stated ? MARGIN * derived : 0);
    }
  }

  /** Adds weight · a · b, which is derived if it comes from multiplying out two sums. */
  void add(double weight, Expression a, Expression b, boolean isDerived) {
    if (weight == 0) {
      return;
    }
    Row row = row(a);
    if (a.equals(b)) {
      row.diagonal += weight;
      row.derived += isDerived ? Math.abs(weight) : 0;
      row.stated += isDerived ? 0 : Math.abs(weight);
    } else {
      row.beside.merge(b, weight / 2, Double::sum);
      row(b).beside.merge(a, weight / 2, Double::sum);
    }
  }

  private Row row(Expression variable) {
    return rows.computeIfAbsent(variable, unused -> new Row());
  }

  /** Returns whether the matrix times a sign is proved positive semidefinite. */
  boolean isSemidefinite(double sign) {
    Set<Expression> seen = new HashSet<>();
    for (Expression first : rows.keySet()) {
      if (seen.add(first)) {
        List<Expression> block = new ArrayList<>(List.of(first));
        for (int next = 0; next < block.size(); next++) {
          for (Map.Entry<Expression, Double> entry : row(block.get(next)).beside.entrySet()) {
            if (entry.getValue() != 0 && seen.add(entry.getKey())) {
              block.add(entry.getKey());
            }
          }
        }
        if (!isDominant(sign, block) && !eliminates(sign, block)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isDominant(double sign, List<Expression> block) {
    for (Expression variable : block) {
      double margin = row(variable).safeDiagonal(sign);
      for (double entry : row(variable).beside.values()) {
        margin -= Math.abs(entry);
      }
      if (!(margin >= 0)) {
        return false;
      }
    }
    return true;
  }

  private boolean eliminates(double sign, List<Expression> block) {
    int size = block.size();
    double[] scale = new double[size];
    for (int i = 0; i < size; i++) {
      scale[i] = Math.sqrt(row(block.get(i)).safeDiagonal(sign));
      if (!(scale[i] > 0) || size > MAX_COUPLED) {
        return false;
      }
    }
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      Map<Expression, Double> beside = row(block.get(i)).beside;
      for (int j = 0; j < size; j++) {
        matrix[i][j] = sign * beside.getOrDefault(block.get(j), 0.0) / scale[i] / scale[j];
      }
      matrix[i][i] = 1;
    }
    return eliminates(matrix, ROUNDING * (size + 4));
  }

  private static boolean eliminates(double[][] matrix, double noise) {
    boolean[] done = new boolean[matrix.length];
    for (int p = pivot(matrix, done, noise); p >= 0; p = pivot(matrix, done, noise)) {
      done[p] = true;
      for (int i = 0; i < matrix.length; i++) {
        double factor = done[i] ? 0 : matrix[i][p] / matrix[p][p];
        for (int j = 0; factor != 0 && j < matrix.length; j++) {
          matrix[i][j] -= factor * matrix[p][j];
        }
      }
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        if (!done[i] && !done[j] && !(Math.abs(matrix[i][j]) <= noise)) {
          return false;
        }
      }
    }
    return true;
  }

  private static int pivot(double[][] matrix, boolean[] done, double noise) {
    int best = -1;
    for (int i = 0; i < matrix.length; i++) {
      if (!done[i] && matrix[i][i] > (best < 0 ? noise : matrix[best][best])) {
        best = i;
      }
    }
    return best;
  }
}
