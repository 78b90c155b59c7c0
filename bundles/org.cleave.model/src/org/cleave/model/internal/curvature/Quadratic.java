package org.cleave.model.internal.curvature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.cleave.model.Constant;
import org.cleave.model.Curvature;
import org.cleave.model.Expression;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.algebra.QuadraticExpansion;
import org.cleave.model.internal.algebra.SquareElimination;
import org.cleave.model.internal.algebra.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A sum of products of affine forms, and the test of whether it is semidefinite: each coupled block
 * of its matrix is diagonally dominant, or {@link SquareElimination} leaves nothing of it.
 *
 * <p>A singular matrix that is stated entry by entry passes if no more is left than its entries'
 * own rounding. Entries that come from multiplying out two sums get no such credit: the rounding of
 * 10¹⁵(x − y)² would hide a term −x².
 */
final class Quadratic {
  private static final Expression ONE = Constant.of(1);

  /** The most variables that may be coupled in a block that is not diagonally dominant. */
  private static final int MAX_COUPLED = 800;

  private final Predicate<Expression> counts;
  private final Map<Expression, Integer> positions = new HashMap<>();
  private final QuadraticExpansion expansion = new QuadraticExpansion(Integer.MAX_VALUE);

  /** The lines that a product of two sums has added to. */
  private final BitSet derived = new BitSet();

  private @Nullable Map<Integer, QuadraticExpansion.Line> lines;

  /** Takes the test for the variables that count. The constant 1 is one of them, if it passes. */
  Quadratic(Predicate<Expression> counts) {
    this.counts = counts;
  }

  void addConstant(double value) {
    addLinear(value, ONE);
  }

  void addLinear(double weight, Expression variable) {
    addProduct(weight, Terms.of(ONE), Terms.of(variable));
  }

  void addProduct(double weight, Terms left, Terms right) {
    AffineForm first = counted(left);
    AffineForm second = counted(right);
    expansion.add(weight, first, second);
    if (first.size() > 1 && second.size() > 1) {
      Arrays.stream(first.indices()).forEach(derived::set);
      Arrays.stream(second.indices()).forEach(derived::set);
    }
  }

  private AffineForm counted(Terms form) {
    Map<Expression, Double> entries = new LinkedHashMap<>(form.weights());
    entries.put(ONE, form.constant());
    Map<Integer, Double> weights = new HashMap<>();
    for (Map.Entry<Expression, Double> entry : entries.entrySet()) {
      if (counts.test(entry.getKey())) {
        positions.putIfAbsent(entry.getKey(), positions.size());
        weights.put(Objects.requireNonNull(positions.get(entry.getKey())), entry.getValue());
      }
    }
    return AffineForm.of(0, weights);
  }

  /** Returns the curvature in the variables that count. */
  Curvature curvature() {
    boolean convex = isSemidefinite(1);
    if (isSemidefinite(-1)) {
      return convex ? Curvature.AFFINE : Curvature.CONCAVE;
    }
    return convex ? Curvature.CONVEX : Curvature.UNKNOWN;
  }

  /** Returns whether it is, times a sign, a sum of squares of linear forms in what counts. */
  boolean isSemidefinite(double sign) {
    if (lines == null) {
      lines = expansion.lines(() -> {});
    }
    BitSet seen = new BitSet();
    for (int first : lines.keySet()) {
      if (!seen.get(first) && !isSemidefinite(lines, blockOf(first, lines, seen), sign)) {
        return false;
      }
    }
    return true;
  }

  private static int[] blockOf(
      int first, Map<Integer, QuadraticExpansion.Line> lines, BitSet seen) {
    List<Integer> block = new ArrayList<>(List.of(first));
    seen.set(first);
    for (int next = 0; next < block.size(); next++) {
      QuadraticExpansion.Line line = Objects.requireNonNull(lines.get(block.get(next)));
      for (int k = 0; k < line.size(); k++) {
        if (line.value(k) != 0 && !seen.get(line.column(k))) {
          seen.set(line.column(k));
          block.add(line.column(k));
        }
      }
    }
    return block.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  private boolean isSemidefinite(
      Map<Integer, QuadraticExpansion.Line> all, int[] block, double sign) {
    boolean dominant = true;
    boolean stated = true;
    for (int i : block) {
      QuadraticExpansion.Line line = Objects.requireNonNull(all.get(i));
      double diagonal = 0;
      double beside = 0;
      for (int k = 0; k < line.size(); k++) {
        diagonal += line.column(k) == i ? sign * line.value(k) : 0;
        beside += line.column(k) == i ? 0 : Math.abs(line.value(k));
      }
      if (!(diagonal > 0) && !(diagonal == 0 && beside == 0)) {
        return false;
      }
      dominant &= derived.get(i) ? diagonal > Math.nextUp(beside) : diagonal >= beside;
      stated &= !derived.get(i);
    }
    return dominant
        || (block.length <= MAX_COUPLED
            && SquareElimination.of(all, block, sign).leavesNothing(stated));
  }
}
