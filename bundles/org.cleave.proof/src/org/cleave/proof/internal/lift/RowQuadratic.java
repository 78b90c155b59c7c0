package org.cleave.proof.internal.lift;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Rational;

/** The matrix Q of a polynomial that holds −xᵀQx. If Q is convex, so is the polynomial's row. */
final class RowQuadratic {
  private final Combination<Monomial> polynomial;

  /** For each column of the form, those that it is multiplied by, but for itself. */
  private final Map<Integer, List<Integer>> neighbours = new TreeMap<>();

  RowQuadratic(Combination<Monomial> polynomial) {
    this.polynomial = polynomial;
    for (Monomial monomial : polynomial.weights.keySet()) {
      for (int at = 0; at < 2 && monomial.degree() == 2; at++) {
        List<Integer> others =
            neighbours.computeIfAbsent(monomial.column(at), j -> new ArrayList<>());
        if (monomial.column(0) != monomial.column(1)) {
          others.add(monomial.column(1 - at));
        }
      }
    }
  }

  static Monomial product(int a, int b) {
    return Monomial.of(a).times(Monomial.of(b));
  }

  /** Returns its columns in order. */
  Set<Integer> columns() {
    return neighbours.keySet();
  }

  /** Returns the number of other columns that a column is multiplied by. */
  int degree(int column) {
    return neighbours.getOrDefault(column, List.of()).size();
  }

  /** Returns the number of entries on and under the diagonal among some columns. */
  int productCount(int[] block) {
    int twice = 0;
    for (int j : block) {
      twice += degree(j) + (entry(j, j) == 0 ? 0 : 2);
    }
    return twice / 2;
  }

  Rational exactEntry(int a, int b) {
    return polynomial.weight(product(a, b)).times(Rational.of(a == b ? -1 : -0.5));
  }

  double entry(int a, int b) {
    return ProvedRow.near(polynomial.weight(product(a, b))) * (a == b ? -1 : -0.5);
  }

  /** Returns the size of its largest coefficient. */
  double size() {
    return polynomial.weights.entrySet().stream()
        .filter(term -> term.getKey().degree() == 2)
        .mapToDouble(term -> Math.abs(ProvedRow.near(term.getValue())))
        .max()
        .orElse(0);
  }

  double[][] matrix(int[] block) {
    double[][] matrix = new double[block.length][block.length];
    for (int a = 0; a < block.length; a++) {
      for (int b = 0; b <= a; b++) {
        matrix[a][b] = entry(block[a], block[b]);
        matrix[b][a] = matrix[a][b];
      }
    }
    return matrix;
  }

  /** Returns the sets of columns that products tie together, of those that all have a square. */
  List<int[]> blocks() {
    List<int[]> blocks = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (int start : neighbours.keySet()) {
      List<Integer> block = new ArrayList<>(seen.add(start) ? List.of(start) : List.of());
      for (int next = 0; next < block.size(); next++) {
        neighbours.getOrDefault(block.get(next), List.of()).stream()
            .filter(seen::add)
            .forEach(block::add);
      }
      if (block.size() > 1 && block.stream().allMatch(j -> entry(j, j) != 0)) {
        blocks.add(block.stream().mapToInt(j -> j).sorted().toArray());
      }
    }
    return blocks;
  }
}
