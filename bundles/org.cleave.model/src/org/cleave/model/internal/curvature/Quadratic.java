package org.cleave.model.internal.curvature;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.cleave.model.Constant;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.internal.algebra.Terms;

/**
 * A quadratic as the symmetric matrix of (1, x), and the test of whether that is semidefinite:
 * Gaussian elimination on each coupled block, scaled to a unit diagonal, largest pivot first. A
 * singular matrix passes if what elimination leaves is no more than its own rounding error.
 */
final class Quadratic {
  /** The rounding error of one elimination step, on the scale of a unit diagonal. */
  private static final double ROUNDING = 0x1p-51;

  /** The most variables that may be coupled in a block that is not diagonally dominant. */
  private static final int MAX_COUPLED = 800;

  private static final Expression ONE = Constant.of(1);

  private final Map<Expression, Map<Expression, Double>> rows = new LinkedHashMap<>();

  void addConstant(double value) {
    add(value, ONE, ONE);
  }

  void addLinear(double weight, Expression variable) {
    add(weight, ONE, variable);
  }

  void addProduct(double weight, Terms left, Terms right) {
    addConstant(weight * left.constant() * right.constant());
    for (Map.Entry<Expression, Double> b : right.weights().entrySet()) {
      addLinear(weight * left.constant() * b.getValue(), b.getKey());
    }
    for (Map.Entry<Expression, Double> a : left.weights().entrySet()) {
      addLinear(weight * a.getValue() * right.constant(), a.getKey());
      for (Map.Entry<Expression, Double> b : right.weights().entrySet()) {
        add(weight * a.getValue() * b.getValue(), a.getKey(), b.getKey());
      }
    }
  }

  /** Returns the curvature in some of the variables. */
  Curvature curvature(Predicate<Expression> varies) {
    boolean convex = isSemidefinite(1, varies);
    if (isSemidefinite(-1, varies)) {
      return convex ? Curvature.AFFINE : Curvature.CONCAVE;
    }
    return convex ? Curvature.CONVEX : Curvature.UNKNOWN;
  }

  /** Returns whether it is a sum of squares of affine forms. */
  boolean isNonNegative() {
    return isSemidefinite(1, any -> true);
  }

  private void add(double weight, Expression a, Expression b) {
    if (weight != 0) {
      row(a).merge(b, weight / 2, Double::sum);
      row(b).merge(a, weight / 2, Double::sum);
    }
  }

  private Map<Expression, Double> row(Expression variable) {
    return rows.computeIfAbsent(variable, unused -> new LinkedHashMap<>());
  }

  private boolean isSemidefinite(double sign, Predicate<Expression> counts) {
    Set<Expression> seen = new HashSet<>();
    for (Expression first : rows.keySet()) {
      if (counts.test(first) && seen.add(first)) {
        List<Expression> block = new ArrayList<>(List.of(first));
        for (int next = 0; next < block.size(); next++) {
          for (Map.Entry<Expression, Double> entry : row(block.get(next)).entrySet()) {
            if (entry.getValue() != 0 && counts.test(entry.getKey()) && seen.add(entry.getKey())) {
              block.add(entry.getKey());
            }
          }
        }
        if (!isDominant(sign, block, counts) && !eliminates(sign, block)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isDominant(double sign, List<Expression> block, Predicate<Expression> counts) {
    for (Expression variable : block) {
      double margin = 0;
      for (Map.Entry<Expression, Double> entry : row(variable).entrySet()) {
        if (entry.getKey().equals(variable)) {
          margin += sign * entry.getValue();
        } else if (counts.test(entry.getKey())) {
          margin -= Math.abs(entry.getValue());
        }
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
      scale[i] = Math.sqrt(sign * row(block.get(i)).getOrDefault(block.get(i), 0.0));
      if (!(scale[i] > 0) || size > MAX_COUPLED) {
        return false;
      }
    }
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      Map<Expression, Double> row = row(block.get(i));
      for (int j = 0; j < size; j++) {
        matrix[i][j] = sign * row.getOrDefault(block.get(j), 0.0) / scale[i] / scale[j];
      }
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
