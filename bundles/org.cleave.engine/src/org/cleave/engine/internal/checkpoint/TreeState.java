package org.cleave.engine.internal.checkpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cleave.engine.internal.node.Subproblem;

/**
 * All that a search tree needs to go on.
 *
 * @param nodes the number of regions bounded; 0 while the root is still to come
 * @param bound the bound of the whole problem, which holds whatever the regions mean
 * @param closedBound the least bound of all that was discarded
 * @param stuckBound the least bound of the regions that could not be split
 * @param advice what the bounder said of that region
 * @param open the nodes that are still to be split
 */
public record TreeState(
    long nodes,
    double bound,
    double closedBound,
    double stuckBound,
    String advice,
    List<TreeNode> open) {
  /** A search whose root is still to come. */
  public static final TreeState UNBEGUN =
      new TreeState(
          0,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          "",
          List.of());

  /** Returns the same tree with each open subproblem changed. */
  public TreeState map(UnaryOperator<Subproblem> change) {
    List<TreeNode> changed = new ArrayList<>(open.size());
    for (TreeNode node : open) {
      changed.add(new TreeNode(node.id(), node.parent(), change.apply(node.subproblem())));
    }
    return new TreeState(nodes, bound, closedBound, stuckBound, advice, changed);
  }
}
