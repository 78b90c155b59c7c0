package org.cleave.engine.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.cleave.engine.internal.checkpoint.TreeNode;

/**
 * The open nodes, the paper's Γ. The lowest bound comes first, and of equal ones the oldest.
 *
 * <p>While the nodes fill more than a share of the heap, new ones go on a stack instead. The search
 * then finishes one subtree at a time, in memory that grows only with its depth.
 */
final class Frontier {
  private static final double DIVE_SHARE = 0.35;
  private static final double FULL_SHARE = 0.5;

  /** A plunge ends where a node's bound has used up this share of the gap. */
  private static final double PLUNGE_SHARE = 0.2;

  /** It also ends after so many nodes, since an integer without bounds offers an endless one. */
  private static final int LONGEST_PLUNGE = 500;

  private final PriorityQueue<TreeNode> queue = new PriorityQueue<>();
  private final Deque<TreeNode> stack = new ArrayDeque<>();
  private final long heapBytes;
  private long bytes;
  private int plunged;

  Frontier(long heapBytes) {
    this.heapBytes = heapBytes;
  }

  /** Adds the children of one node. */
  void addSiblings(List<TreeNode> siblings) {
    if (bytes <= DIVE_SHARE * heapBytes) {
      addAll(siblings);
      return;
    }
    List<TreeNode> bestLast = new ArrayList<>(siblings);
    bestLast.sort(Comparator.reverseOrder());
    for (TreeNode node : bestLast) {
      stack.push(node);
      bytes += node.bytes();
    }
  }

  /**
   * Adds the children of one node, and goes on with the most promising one if its bound is still in
   * the lower part of the gap. Points with whole values lie deep, where best-first comes late.
   */
  void addAndPlunge(List<TreeNode> siblings, double target) {
    TreeNode chosen =
        siblings.stream()
            .min(Comparator.comparingDouble(node -> node.subproblem().promise()))
            .orElse(null);
    double least = queue.isEmpty() ? target : queue.element().bound();
    if (chosen == null
        || bytes > DIVE_SHARE * heapBytes
        || !(chosen.bound() - least <= PLUNGE_SHARE * (target - least))
        || ++plunged > LONGEST_PLUNGE
        || least == Double.NEGATIVE_INFINITY) {
      plunged = 0;
      addSiblings(siblings);
      return;
    }
    addAll(siblings.stream().filter(node -> !node.equals(chosen)).toList());
    stack.push(chosen);
    bytes += chosen.bytes();
  }

  void addAll(List<TreeNode> nodes) {
    for (TreeNode node : nodes) {
      queue.add(node);
      bytes += node.bytes();
    }
  }

  TreeNode next() {
    return stack.isEmpty() ? queue.element() : stack.element();
  }

  void removeNext() {
    bytes -= (stack.isEmpty() ? queue.remove() : stack.pop()).bytes();
  }

  /** Removes and returns the next few nodes, at least one. */
  List<TreeNode> take(int most) {
    List<TreeNode> taken = new ArrayList<>();
    do {
      taken.add(next());
      removeNext();
    } while (taken.size() < most && size() > 0);
    return taken;
  }

  /** Removes the nodes whose bound reaches a target, telling of each before it goes. */
  void discard(double target, Consumer<TreeNode> discarded) {
    Predicate<TreeNode> reaches =
        node -> {
          if (node.bound() < target) {
            return false;
          }
          discarded.accept(node);
          bytes -= node.bytes();
          return true;
        };
    queue.removeIf(reaches);
    stack.removeIf(reaches);
  }

  double leastBound() {
    double least = queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().bound();
    for (TreeNode node : stack) {
      least = Math.min(least, node.bound());
    }
    return least;
  }

  int size() {
    return queue.size() + stack.size();
  }

  boolean isFull() {
    return bytes > FULL_SHARE * heapBytes;
  }

  List<TreeNode> toList() {
    List<TreeNode> all = new ArrayList<>(queue);
    all.addAll(stack);
    return all;
  }
}
