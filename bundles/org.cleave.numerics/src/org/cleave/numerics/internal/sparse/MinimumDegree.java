package org.cleave.numerics.internal.sparse;

import java.util.Arrays;
import org.cleave.model.internal.work.Work;

/**
 * A fill-reducing order of a symmetric matrix, by approximate minimum degree (Amestoy, Davis and
 * Duff 1996).
 *
 * <p>An eliminated node becomes an element, which stands for the clique of its neighbours, so the
 * graph never grows. A node's degree is bounded by the sizes of its elements outside the newest
 * one. Nodes with the same neighbours merge, and nearly full lines go last. In practice it costs
 * little more than the nonzeros.
 */
final class MinimumDegree {
  private static final int[] NONE = {};

  /** A line is nearly full if it is longer than this multiple of the dimension's square root. */
  private static final int FULL_LINE = 10;

  private final int dimension;

  /** A node's neighbours that no element covers, or an element's nodes. */
  private final int[][] nodes;

  private final int[] nodeCounts;
  private final int[][] elements;
  private final int[] elementCounts;

  /** How many nodes a node stands for; zero once it is merged or eliminated. */
  private final int[] weights;

  /** A node's degree, or an element's weight, which is −1 once a newer element absorbs it. */
  private final int[] degrees;

  /** The nodes merged into one form a ring. */
  private final int[] nextMerged;

  /** An element's weight outside the newest element. */
  private final int[] outside;

  private final int[] marks;
  private final int[] clique;
  private final long[] hashes;
  private final int[] order;
  private final Buckets byDegree = new Buckets();
  private int mark;
  private int ordered;
  private int leastDegree;

  private MinimumDegree(int dimension) {
    this.dimension = dimension;
    nodes = new int[dimension][];
    nodeCounts = new int[dimension];
    elements = new int[dimension][];
    elementCounts = new int[dimension];
    weights = new int[dimension];
    degrees = new int[dimension];
    nextMerged = new int[dimension];
    outside = new int[dimension];
    marks = new int[dimension];
    clique = new int[dimension];
    hashes = new long[dimension];
    order = new int[dimension];
  }

  /** Returns the nodes in their order. The graph has each edge once each way, and no loop. */
  static int[] order(SparseMatrix graph, Work work) {
    MinimumDegree method = new MinimumDegree(graph.lineCount());
    int sparseCount = method.load(graph);
    for (int pivots = 0; method.ordered < sparseCount; pivots++) {
      if (pivots % Long.SIZE == 0) {
        work.step();
      }
      method.eliminate(method.takeLeast());
    }
    return method.order;
  }

  private int load(SparseMatrix graph) {
    int last = dimension;
    byDegree.clear(dimension);
    for (int v = dimension - 1; v >= 0; v--) {
      nodes[v] = Arrays.copyOfRange(graph.indices, graph.starts[v], graph.starts[v + 1]);
      nodeCounts[v] = nodes[v].length;
      elements[v] = NONE;
      nextMerged[v] = v;
      degrees[v] = nodeCounts[v];
      if (nodeCounts[v] > FULL_LINE * Math.sqrt(dimension)) {
        order[--last] = v;
      } else {
        weights[v] = 1;
        byDegree.add(v, degrees[v]);
      }
    }
    return last;
  }

  private int takeLeast() {
    while (byDegree.first(leastDegree) < 0) {
      leastDegree++;
    }
    int pivot = byDegree.first(leastDegree);
    byDegree.remove(pivot);
    return pivot;
  }

  private void eliminate(int pivot) {
    int member = pivot;
    do {
      order[ordered++] = member;
      member = nextMerged[member];
    } while (member != pivot);
    weights[pivot] = 0;
    int size = gatherClique(pivot);
    measureOutside(size);
    int weight = 0;
    for (int c = 0; c < size; c++) {
      weight += weights[clique[c]];
      hashes[c] = (long) prune(clique[c], pivot) << Integer.SIZE | clique[c];
    }
    mergeTwins(size);
    int kept = 0;
    for (int c = 0; c < size; c++) {
      int v = clique[c];
      if (weights[v] > 0) {
        clique[kept++] = v;
        degrees[v] = Math.min(degrees[v] + weight, dimension - ordered) - weights[v];
        byDegree.add(v, degrees[v]);
        leastDegree = Math.min(leastDegree, degrees[v]);
      }
    }
    nodes[pivot] = Arrays.copyOf(clique, kept);
    nodeCounts[pivot] = kept;
    degrees[pivot] = weight;
  }

  /** Lists and marks the pivot's neighbours, and absorbs its elements. */
  private int gatherClique(int pivot) {
    mark++;
    int size = gather(pivot, 0);
    for (int k = 0; k < elementCounts[pivot]; k++) {
      int element = elements[pivot][k];
      if (degrees[element] >= 0) {
        size = gather(element, size);
        degrees[element] = -1;
        nodes[element] = NONE;
      }
    }
    elements[pivot] = NONE;
    return size;
  }

  private int gather(int owner, int known) {
    int size = known;
    for (int k = 0; k < nodeCounts[owner]; k++) {
      int v = nodes[owner][k];
      if (weights[v] > 0 && marks[v] != mark) {
        marks[v] = mark;
        clique[size++] = v;
        byDegree.remove(v);
      }
    }
    return size;
  }

  private void measureOutside(int size) {
    for (int c = 0; c < size; c++) {
      int v = clique[c];
      for (int k = 0; k < elementCounts[v]; k++) {
        int element = elements[v][k];
        outside[element] =
            (marks[element] == mark ? outside[element] : degrees[element]) - weights[v];
        marks[element] = mark;
      }
    }
  }

  /**
   * Drops from a node's lists what the new element covers, and bounds its degree outside that
   * element. Returns a hash of what is left.
   */
  private int prune(int v, int pivot) {
    long degree = 0;
    int hash = 0;
    int kept = 0;
    for (int k = 0; k < elementCounts[v]; k++) {
      int element = elements[v][k];
      if (outside[element] > 0) {
        elements[v][kept++] = element;
        degree += outside[element];
        hash += element;
      } else {
        degrees[element] = -1;
      }
    }
    if (kept == elements[v].length) {
      elements[v] = Arrays.copyOf(elements[v], 2 * kept + 2);
    }
    elements[v][kept] = pivot;
    elementCounts[v] = kept + 1;
    kept = 0;
    for (int k = 0; k < nodeCounts[v]; k++) {
      int other = nodes[v][k];
      if (weights[other] > 0 && marks[other] != mark) {
        nodes[v][kept++] = other;
        degree += weights[other];
        hash += other;
      }
    }
    nodeCounts[v] = kept;
    degrees[v] = (int) Math.min(degrees[v], degree);
    return hash;
  }

  private void mergeTwins(int size) {
    Arrays.sort(hashes, 0, size);
    for (int a = 0; a < size; a++) {
      int v = (int) hashes[a];
      for (int b = a + 1; weights[v] > 0 && b < size && haveOneHash(a, b); b++) {
        int twin = (int) hashes[b];
        if (weights[twin] > 0
            && areEqual(nodes, nodeCounts, v, twin)
            && areEqual(elements, elementCounts, v, twin)) {
          weights[v] += weights[twin];
          weights[twin] = 0;
          int next = nextMerged[v];
          nextMerged[v] = nextMerged[twin];
          nextMerged[twin] = next;
        }
      }
    }
  }

  private boolean haveOneHash(int a, int b) {
    return hashes[a] >> Integer.SIZE == hashes[b] >> Integer.SIZE;
  }

  /** Lists keep their order: nodes as the graph has them, and elements by age. */
  private static boolean areEqual(int[][] lists, int[] counts, int a, int b) {
    return Arrays.equals(lists[a], 0, counts[a], lists[b], 0, counts[b]);
  }
}
