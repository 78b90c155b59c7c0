package org.cleave.report.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The beginning of a search, or all of it. Step k shows what the paper's iteration k starts from:
 * the partition after k splits, and the region that is split next. The last step splits nothing.
 *
 * @param nodes in the order of their first appearance, so a parent precedes its children
 * @param best the best point of the whole run
 * @param isPartial whether the search went on after the recording was full
 */
public record Replay(
    List<Node> nodes, List<Iteration> iterations, Optional<BestPoint> best, boolean isPartial) {
  /** Returns the number of the last step. */
  public int lastStep() {
    return iterations.size();
  }

  /** Returns the position of the node that a step splits, or {@link Node#NONE}. */
  public int splitAt(int step) {
    return step < lastStep() ? iterations.get(step).node() : Node.NONE;
  }

  /** Returns the best point known at a step. */
  public Optional<BestPoint> bestAt(int step) {
    return step < lastStep() ? iterations.get(step).best() : best;
  }

  /** Returns the greatest depth of a node. A resumed search counts from its saved nodes. */
  public int depth() {
    int[] depths = new int[nodes.size()];
    for (int i = 0; i < depths.length; i++) {
      int parent = nodes.get(i).parent();
      depths[i] = parent == Node.NONE ? 0 : depths[parent] + 1;
    }
    return Arrays.stream(depths).max().orElse(0);
  }

  boolean dividesAxes() {
    return nodes.stream()
        .map(Node::sketch)
        .anyMatch(
            region ->
                region.cutNormal().length > 0
                    || !Arrays.equals(region.lower(), nodes.get(0).sketch().lower())
                    || !Arrays.equals(region.upper(), nodes.get(0).sketch().upper()));
  }
}
