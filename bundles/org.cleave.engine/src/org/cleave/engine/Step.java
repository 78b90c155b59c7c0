package org.cleave.engine;

import java.util.Optional;

/**
 * What became of one node of the search tree. It is immutable.
 *
 * <p>A node's first step comes when it has been bounded. If that leaves it {@link Fate#OPEN}, a
 * second may follow. The step that splits a node is followed at once by those of its children. A
 * resumed search begins with an open step for each saved node, whose parent is not seen again.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 */
public interface Step {
  /** The parent of the root. */
  long NO_PARENT = -1;

  /** The state in which a step leaves its node. */
  enum Fate {
    /** It waits to be split. */
    OPEN,
    /** Its children have replaced it. */
    SPLIT,
    /** It cannot beat the best point by more than the gap. */
    PRUNED,
    /** It holds no feasible point. */
    INFEASIBLE,
    /** It cannot be split, so its bound stays as it is. */
    STUCK
  }

  /** Returns the node's number. The root is 0, and a child's is higher than its parent's. */
  long node();

  /** Returns the number of the node's parent, or {@link #NO_PARENT}. */
  long parent();

  /** Returns the node's bound, in the problem's sense. */
  double bound();

  /** Returns what became of the node. */
  Fate fate();

  /** Returns the node's region on {@link Structure#axes()}. */
  Sketch sketch();

  /**
   * Returns the name of the integer variable that the node branches on, if it is split that way.
   */
  default Optional<String> branchVariable() {
    return Optional.empty();
  }

  /** Returns the state of the whole search just before this step. */
  Progress progress();
}
