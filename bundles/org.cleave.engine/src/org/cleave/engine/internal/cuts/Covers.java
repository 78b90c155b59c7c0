package org.cleave.engine.internal.cuts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cleave.model.internal.algebra.Rounding;
import org.cleave.numerics.internal.lp.Row;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.range.WholeNumbers;

/**
 * Lifted cover cuts (Balas, 1975). A row is relaxed to a knapsack Σ aⱼ·zⱼ ≤ b over binaries, with a
 * > 0. If the items of a set C do not fit together, at most |C| − 1 of them are chosen, and any
 * other item that outweighs the h heaviest of C counts h times.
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
    separate(row, 1, row.upper());
    separate(row, -1, -row.lower());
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
    if (Double.isFinite(capacity)
        && items.stream().anyMatch(item -> WholeNumbers.isFractional(item.value))) {
      List<Item> cover =
          minimalCover(items, capacity + WholeNumbers.TOLERANCE * Math.abs(capacity));
      if (cover.size() > 1) {
        lift(cover, items);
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

  private void lift(List<Item> cover, List<Item> items) {
    double[] heaviest = cover.stream().mapToDouble(item -> -item.weight).sorted().toArray();
    Set<Item> members = new HashSet<>(cover);
    cut.clear();
    cut.raiseSide(cover.size() - 1);
    for (Item item : items) {
      int count = members.contains(item) ? 1 : outweighed(heaviest, item.weight);
      cut.add(item.column, item.complemented ? -count : count, 1);
      cut.raiseSide(item.complemented ? -count : 0);
    }
    selection.offer(cut);
  }

  /** Returns how many of the first weights, which are negated, add up to at most some weight. */
  private static int outweighed(double[] negated, double weight) {
    int count = 0;
    for (double sum = -negated[0]; sum <= weight && ++count < negated.length; ) {
      sum = Rounding.addUp(sum, -negated[count]);
    }
    return count;
  }
}
