package org.cleave.engine.internal.reduction;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.model.internal.algebra.AffineForm;
import org.cleave.model.internal.work.Work;

/**
 * Finds symmetries of a {@link ProblemGraph} by refining colours: a vertex's new colour is a hash
 * of its own and its neighbours'. To map one vertex to another, each gets a new colour in its own
 * copy, and so on until the two copies agree (Darga, Sakallah and Markov, 2008). It never
 * backtracks, so it may miss a symmetry; one that it returns has been checked. A refinement costs a
 * few passes over the edges.
 */
final class Automorphisms {
  /** It may visit so many edges and vertices in all. */
  private static final long MOST_VISITS = 10_000_000;

  private final ProblemGraph graph;
  private final Work work;
  private long visitsLeft = MOST_VISITS;

  Automorphisms(ProblemGraph graph, Work work) {
    this.graph = graph;
    this.work = work;
  }

  boolean isSpent() {
    return visitsLeft <= 0;
  }

  /** Returns colours that every symmetry keeps. */
  long[] firstColours() {
    long[] colours = new long[graph.size()];
    Arrays.setAll(colours, v -> mix(graph.colours.get(v)));
    return refined(colours);
  }

  /** Returns colours that every symmetry keeps which keeps some colours and one vertex. */
  long[] singledOut(long[] colours, int vertex) {
    long[] copy = colours.clone();
    copy[vertex] = mix(copy[vertex] + 1);
    return refined(copy);
  }

  private long[] refined(long[] first) {
    long[] colours = first;
    for (int count = 0, last = -1; count > last && !isSpent(); ) {
      long[] next = new long[colours.length];
      for (int v = 0; v < next.length; v++) {
        AffineForm edges = graph.operands.get(v);
        next[v] += mix(colours[v]);
        for (int k = 0; k < edges.size(); k++) {
          long label = Double.doubleToRawLongBits(edges.coefficient(k));
          next[v] += mix(colours[edges.index(k)] + label);
          next[edges.index(k)] += mix(colours[v] - label);
        }
        visitsLeft -= 4 + edges.size();
      }
      work.step();
      colours = next;
      last = count;
      count = distinctCount(colours);
    }
    return colours;
  }

  /** Counts in an open hash table, as the colours are hashes already. */
  private static int distinctCount(long[] colours) {
    long[] table = new long[4 * Integer.highestOneBit(colours.length)];
    int count = 0;
    for (long colour : colours) {
      int slot = (int) colour & (table.length - 1);
      while (table[slot] != 0 && table[slot] != colour) {
        slot = (slot + 1) & (table.length - 1);
      }
      count += table[slot] == 0 ? 1 : 0;
      table[slot] = colour;
    }
    return count;
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 31) ^ 0x632be59bd9b4e019L) * 0x9e3779b97f4a7c15L;
    mixed = (mixed ^ (mixed >>> 29)) * 0xd6e8feb86659fd93L;
    return mixed ^ (mixed >>> 32);
  }

  /**
   * Returns the image of each vertex under a symmetry that turns one colouring into another, if it
   * finds one.
   */
  Optional<int[]> between(long[] from, long[] to) {
    long[] left = from;
    long[] right = to;
    while (!isSpent()) {
      Map<Long, Deque<Integer>> arrivals = new HashMap<>();
      for (int v = 0; v < left.length; v++) {
        if (left[v] != right[v]) {
          arrivals.computeIfAbsent(right[v], colour -> new ArrayDeque<>()).add(v);
        }
      }
      int[] image = new int[left.length];
      int ambiguous = -1;
      for (int v = 0; v < left.length; v++) {
        Deque<Integer> targets =
            left[v] == right[v] ? new ArrayDeque<>(List.of(v)) : arrivals.get(left[v]);
        if (targets == null || targets.isEmpty()) {
          return Optional.empty();
        }
        ambiguous = ambiguous < 0 && targets.size() > 1 ? v : ambiguous;
        image[v] = targets.remove();
      }
      visitsLeft -= 20L * image.length;
      if (graph.isKeptBy(image)) {
        return Optional.of(image);
      }
      int next = ambiguous >= 0 ? ambiguous : movedInCrowd(left, image);
      if (next < 0) {
        return Optional.empty();
      }
      left = singledOut(left, next);
      right = singledOut(right, image[next]);
    }
    return Optional.empty();
  }

  /** Returns a vertex that shares its colour, one that moves if there is any, or −1. */
  private static int movedInCrowd(long[] colours, int[] image) {
    Map<Long, Integer> counts = new HashMap<>();
    for (long colour : colours) {
      counts.merge(colour, 1, Integer::sum);
    }
    int found = -1;
    for (int v = 0; v < colours.length; v++) {
      found =
          counts.getOrDefault(colours[v], 0) > 1
                  && (found < 0 || (image[v] != v && image[found] == found))
              ? v
              : found;
    }
    return found;
  }
}
