package org.cleave.proof.internal.lift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cleave.check.internal.Column;
import org.cleave.check.internal.Combination;
import org.cleave.check.internal.Monomial;
import org.cleave.check.internal.Polynomial;
import org.cleave.check.internal.Rational;
import org.cleave.model.internal.work.Work;
import org.cleave.numerics.internal.dense.PositivePart;
import org.cleave.numerics.internal.dense.Vectors;
import org.cleave.proof.internal.log.Line;
import org.cleave.proof.internal.log.ProofLog;

/**
 * Rewrites a quadratic form as squares of linear forms, where it is convex or has few concave
 * directions. Then only those directions need splits, and its products need no columns.
 */
final class Squares {
  private static final int MOST_COLUMNS = 400;

  /** Exact elimination, which a column without a bound needs, soon makes long numbers. */
  private static final int MOST_EXACT_COLUMNS = 16;

  /** An eigenvalue below this share of the largest is left to the margin. */
  private static final double NEGLIGIBLE = 1e-13;

  /** A form that is not convex must have so many products for each concave direction. */
  private static final int PRODUCTS_PER_DIRECTION = 30;

  /** The margin grows by these shares of the size of the squares, until the checker accepts it. */
  private static final double[] MARGINS = {1e-14, 3e-13, 1e-11, 1e-9};

  /** A weight times the square of a form. */
  private record Square(Rational weight, Combination<Monomial> form) {}

  private final ProofLog log;
  private final Work work;

  Squares(ProofLog log, Work work) {
    this.log = log;
    this.work = work;
  }

  /** Returns an inequality that follows from this one, with each suitable block as squares. */
  Inequality gather(Inequality row) {
    Inequality expanded = multipliedOut(row);
    Inequality gathered = gatherBlocks(expanded);
    return gathered.equals(expanded) && !expanded.equals(row) ? gatherBlocks(row) : gathered;
  }

  /** Products of forms without bounds have no envelopes, but their sum may be convex. */
  private Inequality multipliedOut(Inequality row) {
    Set<Monomial> monomials = row.polynomial().weights.keySet();
    if (monomials.size() > MOST_EXACT_COLUMNS * MOST_EXACT_COLUMNS
        || monomials.stream()
            .anyMatch(
                m ->
                    m.degree() > 2
                        || !IntStream.range(0, m.degree())
                            .allMatch(at -> isShortForm(m.column(at))))
        || monomials.stream()
            .noneMatch(
                m ->
                    m.degree() == 2
                        && m.column(0) != m.column(1)
                        && !log.isBounded(m.column(1))
                        && log.column(m.column(1)) instanceof Column.Form)) {
      return row;
    }
    Combination<Monomial> expanded = log.expanded(Polynomial.of(row.polynomial())).exact();
    int fact = log.newFact();
    return log.step("expand")
            .fact(fact)
            .word(":")
            .polynomial(expanded)
            .word(": 1")
            .word(row.factor())
            .submit()
        ? new Inequality(expanded, "f" + fact)
        : row;
  }

  private boolean isShortForm(int column) {
    return !(log.column(column) instanceof Column.Form form)
        || (form.polynomial().size() <= MOST_EXACT_COLUMNS
            && form.polynomial().monomials().stream().allMatch(m -> m.degree() <= 1));
  }

  private Inequality gatherBlocks(Inequality row) {
    Inequality gathered = row;
    for (int[] block : blocksOf(row.polynomial())) {
      boolean bounded = Arrays.stream(block).allMatch(log::isBounded);
      if (block.length <= (bounded ? MOST_COLUMNS : MOST_EXACT_COLUMNS)) {
        List<Square> squares =
            bounded
                ? byEigenvectors(row.polynomial(), block)
                : byElimination(row.polynomial(), block);
        gathered = squares.isEmpty() ? gathered : replace(gathered, block, squares, bounded);
      }
    }
    return gathered;
  }

  /** Returns the sets of columns that products tie together, of those that all have a square. */
  private static List<int[]> blocksOf(Combination<Monomial> polynomial) {
    Map<Integer, List<Integer>> neighbours = new TreeMap<>();
    for (Monomial monomial : polynomial.weights.keySet()) {
      for (int at = 0;
          at < 2 && monomial.degree() == 2 && monomial.column(0) != monomial.column(1);
          at++) {
        neighbours
            .computeIfAbsent(monomial.column(at), j -> new ArrayList<>())
            .add(monomial.column(1 - at));
      }
    }
    List<int[]> blocks = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (int start : neighbours.keySet()) {
      List<Integer> block = new ArrayList<>(seen.add(start) ? List.of(start) : List.of());
      for (int next = 0; next < block.size(); next++) {
        neighbours.getOrDefault(block.get(next), List.of()).stream()
            .filter(seen::add)
            .forEach(block::add);
      }
      if (!block.isEmpty()
          && block.stream().allMatch(j -> polynomial.weights.containsKey(product(j, j)))) {
        blocks.add(block.stream().mapToInt(j -> j).sorted().toArray());
      }
    }
    return blocks;
  }

  private static Monomial product(int a, int b) {
    return Monomial.of(a).times(Monomial.of(b));
  }

  /** Returns an entry of the matrix Q, where the polynomial holds −xᵀQx. */
  private static Rational entry(Combination<Monomial> polynomial, int a, int b) {
    return polynomial.weight(product(a, b)).times(Rational.of(a == b ? -1 : -0.5));
  }

  private List<Square> byEigenvectors(Combination<Monomial> polynomial, int[] block) {
    int n = block.length;
    double[][] convex = new double[n][n];
    double[][] concave = new double[n][n];
    int products = 0;
    double size = 0;
    for (int a = 0; a < n; a++) {
      for (int b = 0; b <= a; b++) {
        double entry = ProvedRow.near(entry(polynomial, block[a], block[b]));
        convex[a][b] = entry;
        convex[b][a] = entry;
        concave[a][b] = -entry;
        concave[b][a] = -entry;
        products += entry == 0 ? 0 : 1;
        size = Math.max(size, Math.abs(entry));
      }
    }
    List<Square> squares = positivePart(concave, block, -1, size);
    if (squares.size() * PRODUCTS_PER_DIRECTION > products || 2 * squares.size() > n) {
      return List.of();
    }
    squares.addAll(positivePart(convex, block, 1, size));
    return squares;
  }

  private List<Square> positivePart(double[][] matrix, int[] block, int sign, double size) {
    int n = block.length;
    double[][] factor = new double[n][n];
    int rank = new PositivePart(n, work).factor(matrix, factor);
    List<Square> squares = new ArrayList<>();
    for (int k = 0; k < rank; k++) {
      double value = Vectors.dot(factor[k], factor[k], n);
      Combination<Monomial> form = new Combination<>();
      for (int a = 0; a < n && value > NEGLIGIBLE * size; a++) {
        double entry = factor[k][a] / Math.sqrt(value);
        form.add(Rational.of(Math.abs(entry) > NEGLIGIBLE ? entry : 0), Monomial.of(block[a]));
      }
      if (form.size() > 0) {
        squares.add(new Square(Rational.of(sign * value), form));
      }
    }
    return squares;
  }

  /** Returns the LDLᵀ factors in fractions, or nothing unless the form is convex. */
  private static List<Square> byElimination(Combination<Monomial> polynomial, int[] block) {
    int n = block.length;
    Rational[][] matrix = new Rational[n][n];
    for (int a = 0; a < n; a++) {
      for (int b = a; b < n; b++) {
        matrix[a][b] = entry(polynomial, block[a], block[b]);
      }
    }
    List<Square> squares = new ArrayList<>();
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
      squares.add(new Square(pivot, form));
    }
    return squares;
  }

  /** For z = v·x, (v·x)² − z² is −(z − v·x)·(z + v·x). The margin covers inexact factors. */
  private Inequality replace(
      Inequality row, int[] block, List<Square> squares, boolean needsMargin) {
    Combination<Monomial> result =
        new Combination<Monomial>().addAll(Rational.ONE, row.polynomial());
    result
        .weights
        .keySet()
        .removeIf(m -> m.degree() == 2 && Arrays.binarySearch(block, m.column(0)) >= 0);
    int first = log.columnCount();
    double size = 0;
    for (Square square : squares) {
      int column = log.define(square.form());
      result.add(square.weight().negate(), product(column, column));
      size += Math.abs(ProvedRow.near(square.weight())) * Math.pow(log.finiteSize(column), 2);
    }
    int fact = log.newFact();
    for (double share : MARGINS) {
      result.add(Rational.of(needsMargin ? share * size : 0), Monomial.ONE);
      Line line =
          log.step("sum").fact(fact).word(":").polynomial(result).word(": 1").word(row.factor());
      for (int k = 0; k < squares.size(); k++) {
        int column = first + k;
        Rational weight = squares.get(k).weight().negate();
        line.number(weight).factor("d", column).column(column);
        squares
            .get(k)
            .form()
            .weights
            .forEach(
                (monomial, entry) ->
                    line.number(weight.times(entry)).factor("d", column).monomial(monomial));
      }
      if (line.submit()) {
        return new Inequality(result, "f" + fact);
      }
    }
    return row;
  }
}
