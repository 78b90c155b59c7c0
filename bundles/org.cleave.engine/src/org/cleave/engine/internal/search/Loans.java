package org.cleave.engine.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.engine.Step.Fate;
import org.cleave.engine.internal.checkpoint.Node;
import org.cleave.engine.internal.checkpoint.TreeState;

/**
 * The nodes of a tree that workers on other machines are searching. They count as open until their
 * job returns, so a lost job loses only time. The tree's lock guards this.
 */
final class Loans {
  /**
   * A resting thread takes one node this often, since the reviews of a search run between nodes.
   */
  private static final long TURN_NANOS = 2_000_000_000;

  /** How long a resting thread waits before it asks again. */
  static final long REST_MILLIS = 20;

  /** Near the node limit, the search ends on this machine. */
  static final long LEAST_ALLOWANCE = 64;

  static final Tree.Observer UNWATCHED =
      new Tree.Observer() {
        @Override
        public boolean isWatching() {
          return false;
        }

        @Override
        public void stepped(Node node, Fate fate) {}
      };

  /** The nodes of one job. */
  static final class Loan {
    final List<Node> nodes;

    /**
     * The tree's count of nodes when it was made. Every node that the job makes has a higher id.
     */
    final long firstNewId;

    /** Its share of the node limit. */
    final long allowance;

    private final double leastBound;

    Loan(List<Node> nodes, long firstNewId, long allowance) {
      this.nodes = nodes;
      this.firstNewId = firstNewId;
      this.allowance = allowance;
      leastBound = nodes.stream().mapToDouble(Node::bound).min().orElseThrow();
    }

    /** Returns the tree that the job starts from. */
    TreeState toTree() {
      double none = Double.POSITIVE_INFINITY;
      return new TreeState(firstNewId, leastBound, none, none, "", nodes);
    }

    /**
     * Returns the nodes that the job left, the new ones numbered from an id on, and tells of them.
     */
    List<Node> successors(TreeState left, long firstId, Tree.Observer observer) {
      List<Node> open = new ArrayList<>();
      Map<Long, List<Node>> offspring = new LinkedHashMap<>();
      nodes.forEach(node -> offspring.put(node.id(), new ArrayList<>()));
      long id = firstId;
      for (Node node : left.open()) {
        if (node.id() < firstNewId) {
          offspring.remove(node.id());
          open.add(node);
        } else {
          Node renumbered = new Node(id++, node.parent(), node.subproblem());
          offspring.computeIfAbsent(node.parent(), parent -> new ArrayList<>()).add(renumbered);
          open.add(renumbered);
        }
      }
      for (Node node : nodes) {
        List<Node> children = offspring.get(node.id());
        if (children != null) {
          observer.stepped(node, Fate.SPLIT);
          children.forEach(child -> observer.stepped(child, Fate.OPEN));
        }
      }
      return open;
    }
  }

  private final Set<Loan> out = new LinkedHashSet<>();
  private int size;
  private int localThreads = Integer.MAX_VALUE;
  private long lastTurn = System.nanoTime();

  void add(Loan loan) {
    out.add(loan);
    size += loan.nodes.size();
  }

  /** Returns false if the loan had ended before. */
  boolean end(Loan loan) {
    boolean wasOut = out.remove(loan);
    size -= wasOut ? loan.nodes.size() : 0;
    return wasOut;
  }

  int size() {
    return size;
  }

  double leastBound() {
    double least = Double.POSITIVE_INFINITY;
    for (Loan loan : out) {
      least = Math.min(least, loan.leastBound);
    }
    return least;
  }

  void addNodesTo(List<Node> open) {
    out.forEach(loan -> open.addAll(loan.nodes));
  }

  void limitLocalThreads(int most) {
    localThreads = most;
  }

  /** Returns whether a thread should leave its core to the coordinator, while others are busy. */
  boolean isTimeToRest(int busyThreads) {
    if (busyThreads < localThreads) {
      return false;
    }
    long now = System.nanoTime();
    boolean hasTurn = now - lastTurn >= TURN_NANOS;
    lastTurn = hasTurn ? now : lastTurn;
    return !hasTurn;
  }
}
