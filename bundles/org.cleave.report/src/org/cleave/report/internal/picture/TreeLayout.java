package org.cleave.report.internal.picture;

import java.util.Arrays;
import java.util.List;
import org.cleave.report.internal.drawing.Point;
import org.cleave.report.internal.run.Node;

/**
 * Places a forest: leaves side by side at whole steps, each parent midway above its outer children.
 * A parent precedes its children, so three passes over the list do it, with no recursion.
 */
final class TreeLayout {
  private final double[] columns;
  private final int[] depths;
  private int width;

  TreeLayout(List<Node> nodes) {
    columns = new double[nodes.size()];
    depths = new int[nodes.size()];
    placeLeaves(nodes, leafCounts(nodes));
    centreParents(nodes);
  }

  /** Returns a node's place: its column, and its depth negated. */
  Point place(int node) {
    return new Point(columns[node], -depths[node]);
  }

  /** Returns the number of leaves. */
  int width() {
    return width;
  }

  int depth() {
    return Arrays.stream(depths).max().orElse(0);
  }

  private static int[] leafCounts(List<Node> nodes) {
    int[] leaves = new int[nodes.size()];
    for (int i = nodes.size() - 1; i >= 0; i--) {
      leaves[i] = Math.max(1, leaves[i]);
      if (nodes.get(i).parent() != Node.NONE) {
        leaves[nodes.get(i).parent()] += leaves[i];
      }
    }
    return leaves;
  }

  private void placeLeaves(List<Node> nodes, int[] leaves) {
    int[] nextFree = new int[nodes.size()];
    for (int i = 0; i < nodes.size(); i++) {
      int parent = nodes.get(i).parent();
      if (parent == Node.NONE) {
        nextFree[i] = width;
        width += leaves[i];
      } else {
        nextFree[i] = nextFree[parent];
        nextFree[parent] += leaves[i];
        depths[i] = depths[parent] + 1;
      }
      columns[i] = nextFree[i];
    }
  }

  private void centreParents(List<Node> nodes) {
    double[] rightmost = new double[nodes.size()];
    Arrays.fill(rightmost, Double.NaN);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      int parent = nodes.get(i).parent();
      if (parent != Node.NONE) {
        if (Double.isNaN(rightmost[parent])) {
          rightmost[parent] = columns[i];
        }
        columns[parent] = (columns[i] + rightmost[parent]) / 2;
      }
    }
  }
}
