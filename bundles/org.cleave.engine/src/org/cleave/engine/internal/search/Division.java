package org.cleave.engine.internal.search;

import java.util.List;
import org.cleave.engine.internal.checkpoint.TreeNode;
import org.cleave.engine.internal.node.Subproblem;

/**
 * A node on its way to being replaced by its children. The thread that took it cuts it, and bounds
 * the parts that no idle thread has claimed. Near the root those are all the work there is.
 */
final class Division {
  static final int NO_PART = -1;

  private final TreeNode parent;
  private List<Subproblem> parts = List.of();
  private Tree.Bounded[] children = {};
  private int claimed;
  private int bounded;

  Division(TreeNode parent) {
    this.parent = parent;
  }

  TreeNode parent() {
    return parent;
  }

  /** Returns the parts, which are none until the node is cut. */
  synchronized List<Subproblem> parts() {
    return parts;
  }

  synchronized void cutInto(List<Subproblem> itsParts) {
    parts = List.copyOf(itsParts);
    children = new Tree.Bounded[parts.size()];
  }

  synchronized boolean hasUnclaimedPart() {
    return claimed < parts.size();
  }

  /** Returns the index of a part that is now the caller's to bound, or {@link #NO_PART}. */
  synchronized int claim() {
    return hasUnclaimedPart() ? claimed++ : NO_PART;
  }

  /** Takes a bounded part, and returns whether it was the last. */
  synchronized boolean handIn(int part, Tree.Bounded child) {
    children[part] = child;
    return ++bounded == children.length;
  }

  synchronized List<Tree.Bounded> children() {
    return List.of(children);
  }
}
