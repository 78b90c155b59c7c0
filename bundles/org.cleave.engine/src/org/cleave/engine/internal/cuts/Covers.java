package org.cleave.engine.internal.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Lifted cover cuts. A row is relaxed to a knapsack Σ aⱼ·zⱼ ≤ b over binaries, with a > 0. If the
 * items of a set C do not fit together, at most |C| − 1 of them are chosen. Their weights are
 * capped until they only just overfill it, and any item that outweighs the h heaviest then counts h
 * times (Letchford and Souli, 2019).
 */
final class Covers {
  /** An item: a binary or its complement. */
  private record Item(int column, boolean complemented, double weight, double value) {}

  private final Box box;
  private final double[] point;
  private final CutSelection selection;
  private final RowCombination cut;

  Covers(Box box, double[] point, CutSelection selection) {
    this.box = box;
    this.point = point;
    this.selection = selection;
    cut = new RowCombination(box.size());
  }

  void separate(Row row) {
    if (isKnapsack(row)) {
      separate(row, 1, row.upper());
      separate(row, -1, -row.lower());
    }
  }

  /** Binaries of one weight have no cover that rounding the row would miss. */
  private boolean isKnapsack(Row row) {
    double weight = 0;
    boolean differ = false;
    boolean fractional = false;
    for (int k = 0; k < row.size(); k++) {
      if (box.isBinary(row.column(k))) {
        differ |= weight > 0 && weight != Math.abs(row.value(k));
        weight = Math.abs(row.value(k));
        fractional |= WholeNumbers.isFractional(point[row.column(k)]);
      }
    }
    return differ && fractional;
  }

  private void separate(Row row, int sign, double side) {
    List<Item> items = new ArrayList<>();
    double capacity = side;
    for (int k = 0; k < row.size() && Double.isFinite(capacity); k++) {
      int j = row.column(k);
      double a = sign * row.value(k);
      capacity =
          Rounding.addUp(capacity, Rounding.multiplyUp(-a, a > 0 ? box.lower(j) : box.upper(j)));
      if (box.isBinary(j) && a != 0) {
        items.add(new Item(j, a < 0, Math.abs(a), a < 0 ? 1 - point[j] : point[j]));
      }
    }
    if (capacity >= 0 && Double.isFinite(capacity)) {
      List<Item> cover =
          minimalCover(items, capacity + WholeNumbers.TOLERANCE * Math.abs(capacity));
      if (cover.size() > 1) {
        lift(cover, items, capacity);
      }
    }
  }

  /** Takes the items that the point chooses most, and then drops the least chosen that can go. */
  private static List<Item> minimalCover(List<Item> items, double capacity) {
    items.sort(Comparator.comparingDouble(item -> (1 - item.value) / item.weight));
    List<Item> cover = new ArrayList<>();
    double weight = 0;
    for (int k = 0; k < items.size() && weight <= capacity; k++) {
      cover.add(items.get(k));
      weight = Rounding.addDown(weight, items.get(k).weight);
    }
    cover.sort(Comparator.comparingDouble(Item::value).thenComparingDouble(item -> -item.weight));
    List<Item> minimal = new ArrayList<>();
    for (Item item : cover) {
      if (Rounding.addDown(weight, -item.weight) > capacity) {
        weight = Rounding.addDown(weight, -item.weight);
      } else {
        minimal.add(item);
      }
    }
    return weight > capacity ? minimal : List.of();
  }

  private void lift(List<Item> cover, List<Item> items, double capacity) {
    double[] weights = new double[cover.size()];
    Arrays.setAll(weights, k -> cover.get(k).weight);
    Arrays.sort(weights);
    BitSet members = new BitSet();
    cover.forEach(item -> members.set(item.column));
    double cap = capOf(weights, capacity);
    double[] sums = new double[weights.length];
    for (int h = 1; h < sums.length; h++) {
      sums[h] = Rounding.addUp(sums[h - 1], Math.min(cap, weights[weights.length - h]));
    }
    cut.clear();
    cut.raiseSide(cover.size() - 1);
    for (Item item : items) {
      int count = 0;
      while (count + 1 < sums.length && item.weight > sums[count + 1]) {
        count++;
      }
      count = count == 0 && members.get(item.column) ? 1 : count;
      cut.add(item.column, item.complemented ? -count : count, 1);
      cut.raiseSide(item.complemented ? -count : 0);
    }
    selection.offer(cut);
  }

  /**
   * Returns a cap on some rising weights under which they still add up to more than the capacity.
   */
  private static double capOf(double[] weights, double capacity) {
    double left = capacity;
    double cap = 0;
    for (int k = 0; k < weights.length; k++) {
      cap = Rounding.divideUp(left, weights.length - k) * (1 + WholeNumbers.TOLERANCE);
      if (weights[k] >= cap) {
        return cap;
      }
      left = Rounding.addUp(left, -weights[k]);
    }
    return Double.POSITIVE_INFINITY;
  }
}
