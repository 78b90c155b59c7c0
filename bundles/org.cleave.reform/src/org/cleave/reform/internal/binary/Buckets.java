package org.cleave.reform.internal.binary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cleave.model.internal.work.Work;

/**
 * Minimizes a polynomial in binaries exactly, by nonserial dynamic programming (Bertelè and
 * Brioschi, 1972). Each variable in turn is minimized out, which leaves a table over its
 * neighbours. With the fewest neighbours first, the cost is exponential only in the width of the
 * terms' graph.
 */
final class Buckets {
  private static final int MOST_SCOPE = 22;
  private static final int LOW_BITS = 8;

  /** The variables in their turn. */
  private final List<Integer> order = new ArrayList<>();

  private final int[] turns;

  /** The variables of each table's index, from its lowest bit. The last is the one eliminated. */
  private final int[][] scopes;

  private final List<List<BinaryProgram.Condition>> rows = new ArrayList<>();
  private double cost;

  private Buckets(int variableCount) {
    turns = new int[variableCount];
    scopes = new int[variableCount][];
  }

  /** Orders the variables of some monomials and rows, unless a table would be too large. */
  static Optional<Buckets> of(
      int variableCount, Collection<BitSet> monomials, List<BinaryProgram.Condition> rows) {
    BitSet[] neighbours = new BitSet[variableCount];
    Arrays.setAll(neighbours, j -> new BitSet());
    BitSet left = new BitSet();
    List<BitSet> cliques = new ArrayList<>(monomials);
    rows.forEach(row -> cliques.add(row.body().variables()));
    for (BitSet clique : cliques) {
      left.or(clique);
      join(clique, neighbours);
    }
    Buckets buckets = new Buckets(variableCount);
    while (!left.isEmpty()) {
      int next = left.nextSetBit(0);
      for (int j = next; j >= 0; j = left.nextSetBit(j + 1)) {
        neighbours[j].and(left);
        next = neighbours[j].cardinality() < neighbours[next].cardinality() ? j : next;
      }
      if (neighbours[next].cardinality() > MOST_SCOPE) {
        return Optional.empty();
      }
      buckets.append(next, neighbours[next].stream().toArray());
      left.clear(next);
      join(neighbours[next], neighbours);
    }
    buckets.finish(rows);
    return Optional.of(buckets);
  }

  private static void join(BitSet clique, BitSet[] neighbours) {
    for (int j = clique.nextSetBit(0); j >= 0; j = clique.nextSetBit(j + 1)) {
      neighbours[j].or(clique);
    }
  }

  private void append(int variable, int[] scope) {
    turns[variable] = order.size();
    order.add(variable);
    scopes[variable] = scope;
    rows.add(new ArrayList<>());
  }

  private void finish(List<BinaryProgram.Condition> conditions) {
    conditions.forEach(row -> rows.get(firstTurnOf(row.body().variables())).add(row));
    for (int j : order) {
      scopes[j] =
          Arrays.stream(scopes[j])
              .boxed()
              .sorted(Comparator.comparingInt(k -> -turns[k]))
              .mapToInt(k -> k)
              .toArray();
      cost +=
          1000
              + Math.scalb(4 + scopes[j].length / 3.0, scopes[j].length)
                  * (1 + rows.get(turns[j]).size());
    }
  }

  private int firstTurnOf(BitSet variables) {
    int first = order.size();
    for (int j = variables.nextSetBit(0); j >= 0; j = variables.nextSetBit(j + 1)) {
      first = Math.min(first, turns[j]);
    }
    return first;
  }

  /** Returns the work of one minimization. */
  double cost() {
    return cost;
  }

  /**
   * Returns the least value of a polynomial of the ordered monomials, or +∞, and sets the ones of a
   * point that has it.
   */
  double minimize(Multilinear objective, BitSet ones, Work work) {
    List<Map<BitSet, Double>> terms =
        Stream.<Map<BitSet, Double>>generate(HashMap::new).limit(order.size() + 1).toList();
    objective.terms.forEach(
        (monomial, coefficient) -> terms.get(firstTurnOf(monomial)).put(monomial, coefficient));
    double least = terms.get(order.size()).getOrDefault(new BitSet(), 0.0);
    List<Map<Integer, double[]>> messages =
        Stream.<Map<Integer, double[]>>generate(TreeMap::new).limit(order.size()).toList();
    BitSet[] choices = new BitSet[order.size()];
    for (int turn = 0; turn < order.size(); turn++) {
      int[] scope = scopes[order.get(turn)];
      double[] table = tabulate(terms.get(turn), scope);
      messages.get(turn).forEach((sender, message) -> add(message, scopes[sender], table, scope));
      messages.get(turn).clear();
      for (BinaryProgram.Condition row : rows.get(turn)) {
        double[] values = tabulate(row.body().terms, scope);
        for (int i = 0; i < table.length; i++) {
          table[i] = row.range().contains(values[i]) ? table[i] : Double.POSITIVE_INFINITY;
        }
      }
      choices[turn] = new BitSet();
      double[] message = eliminate(table, choices[turn]);
      if (scope.length == 1) {
        least += message[0];
      } else {
        messages.get(turns[scope[scope.length - 2]]).put(order.get(turn), message);
      }
      work.add((long) (cost / order.size()));
    }
    trace(choices, ones);
    return least;
  }

  /** Sums the coefficients over the subsets of each index, one variable at a time. */
  private static double[] tabulate(Map<BitSet, Double> terms, int[] scope) {
    double[] table = new double[1 << scope.length];
    terms.forEach(
        (monomial, coefficient) -> table[indexOf(monomial, scope, scope.length)] = coefficient);
    for (int bit = 1; bit < table.length; bit *= 2) {
      for (int start = 0; start < table.length; start += 2 * bit) {
        for (int i = start; i < start + bit; i++) {
          table[i + bit] += table[i];
        }
      }
    }
    return table;
  }

  private static int indexOf(BitSet ones, int[] scope, int length) {
    int index = 0;
    for (int k = 0; k < length; k++) {
      index |= ones.get(scope[k]) ? 1 << k : 0;
    }
    return index;
  }

  /**
   * Adds a table over all but the last of a sender's variables, which are among the scope's, in the
   * same order.
   */
  private static void add(double[] message, int[] sender, double[] table, int[] scope) {
    int[] bits = new int[scope.length];
    for (int k = 0, next = 0; k < scope.length; k++) {
      bits[k] = next < sender.length - 1 && sender[next] == scope[k] ? 1 << next++ : 0;
    }
    int lowBits = Math.min(LOW_BITS, scope.length);
    int[] low = subsetSums(bits, 0, lowBits);
    int[] high = subsetSums(bits, lowBits, scope.length);
    for (int h = 0; h < high.length; h++) {
      for (int i = 0; i < low.length; i++) {
        table[h * low.length + i] += message[high[h] + low[i]];
      }
    }
  }

  private static int[] subsetSums(int[] values, int from, int to) {
    int[] sums = new int[1 << (to - from)];
    for (int i = 1; i < sums.length; i++) {
      sums[i] = sums[i & (i - 1)] + values[from + Integer.numberOfTrailingZeros(i)];
    }
    return sums;
  }

  private static double[] eliminate(double[] table, BitSet choices) {
    double[] least = new double[table.length / 2];
    for (int i = 0; i < least.length; i++) {
      least[i] = Math.min(table[i], table[i + least.length]);
      if (least[i] < table[i]) {
        choices.set(i);
      }
    }
    return least;
  }

  private void trace(BitSet[] choices, BitSet ones) {
    for (int turn = order.size() - 1; turn >= 0; turn--) {
      int[] scope = scopes[order.get(turn)];
      ones.set(order.get(turn), choices[turn].get(indexOf(ones, scope, scope.length - 1)));
    }
  }
}
