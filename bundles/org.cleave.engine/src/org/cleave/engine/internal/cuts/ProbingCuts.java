package org.cleave.engine.internal.cuts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cleave.engine.internal.node.Probing;
import org.cleave.model.Interval;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * The cuts that follow from what probing found. If a binary's two values give a column two bounds,
 * the line between them is a bound too. And of binaries or complements that exclude one another in
 * pairs, a clique, at most one is 1.
 */
final class ProbingCuts {
  private final Probing probing;
  private final Box box;
  private final double[] point;
  private final CutSelection selection;
  private final RowCombination cut;
  private final Map<Integer, BitSet> conflicts = new HashMap<>();

  ProbingCuts(Probing probing, Box box, double[] point, CutSelection selection) {
    this.probing = probing;
    this.box = box;
    this.point = point;
    this.selection = selection;
    cut = new RowCombination(box.size());
  }

  void separate(int[] integers) {
    BitSet covered = new BitSet();
    for (int j : integers) {
      for (int value = 0;
          value < 2 && box.isBinary(j) && WholeNumbers.isFractional(point[j]);
          value++) {
        separateImpliedBounds(j, value);
        if (!covered.get(2 * j + value)) {
          separateClique(2 * j + value, covered);
        }
      }
    }
  }

  private void separateImpliedBounds(int binary, int value) {
    Probing.Consequences implied = probing.of(binary, value);
    for (int k = 0; k < implied.size(); k++) {
      int j = implied.column(k);
      if (j != binary && !box.isFixed(j) && (!box.isBinary(j) || !isProbed(j))) {
        Interval other = probing.of(binary, 1 - value).range(j, box);
        separateLine(binary, value, j, 1, implied.upper(k), other.upper());
        separateLine(binary, value, j, -1, -implied.lower(k), -other.lower());
      }
    }
  }

  private boolean isProbed(int binary) {
    return probing.of(binary, 0).size() > 0;
  }

  /** Offers sign · x ≤ own where the binary has the value, and ≤ other where it has not. */
  private void separateLine(int binary, int value, int j, int sign, double own, double other) {
    double share = valueOf(2 * binary + value);
    if (own < other
        && sign * point[j] > own * share + other * (1 - share)
        && Double.isFinite(other - own)) {
      cut.clear();
      cut.add(j, sign, 1);
      cut.add(binary, value == 1 ? 1 : -1, other);
      cut.add(binary, value == 1 ? -1 : 1, own);
      cut.raiseSide(value == 1 ? other : own);
      selection.offer(cut);
    }
  }

  /** A literal is twice a binary, plus the value that it stands for. */
  private double valueOf(int literal) {
    return literal % 2 == 1 ? point[literal / 2] : 1 - point[literal / 2];
  }

  /** Grows a clique greedily, by the literals that are largest at the point. */
  private void separateClique(int first, BitSet covered) {
    BitSet candidates = (BitSet) conflictsOf(first).clone();
    if (valueOf(first) + candidates.stream().mapToDouble(this::valueOf).sum()
        <= 1 + CutSelection.LEAST_DEPTH) {
      return;
    }
    List<Integer> order = new ArrayList<>(candidates.stream().boxed().toList());
    order.sort(Comparator.comparingDouble(literal -> -valueOf(literal)));
    List<Integer> clique = new ArrayList<>(List.of(first));
    for (int literal : order) {
      if (candidates.get(literal)) {
        clique.add(literal);
        candidates.and(conflictsOf(literal));
      }
    }
    cut.clear();
    cut.raiseSide(1);
    for (int literal : clique) {
      cut.add(literal / 2, literal % 2 == 1 ? 1 : -1, 1);
      cut.raiseSide(literal % 2 == 1 ? 0 : -1);
    }
    if (selection.offer(cut)) {
      clique.forEach(covered::set);
    }
  }

  private BitSet conflictsOf(int literal) {
    return conflicts.computeIfAbsent(literal, this::findConflicts);
  }

  private BitSet findConflicts(int literal) {
    BitSet excluded = new BitSet();
    Probing.Consequences implied = probing.of(literal / 2, literal % 2);
    for (int k = 0; k < implied.size(); k++) {
      int j = implied.column(k);
      if (j != literal / 2 && box.isBinary(j) && implied.lower(k) == implied.upper(k)) {
        excluded.set(2 * j + (implied.upper(k) == 0 ? 1 : 0));
      }
    }
    return excluded;
  }
}
