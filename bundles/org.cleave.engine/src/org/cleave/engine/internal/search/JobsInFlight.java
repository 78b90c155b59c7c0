package org.cleave.engine.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cleave.engine.Step.Fate;
import org.cleave.engine.internal.checkpoint.TreeNode;
import org.cleave.engine.internal.checkpoint.TreeState;

/**
 * The nodes of a tree that workers on other machines are searching. They count as open until their
 * job returns, so a lost job loses only time. The tree's lock guards this.
 */
public final class JobsInFlight {
  /**
   * A resting thread takes one node this often, since the reviews of a search run between nodes.
   */
  private static final long TURN_NANOS = 2_000_000_000;

  /** How long a resting thread waits before it asks again. */
  static final long REST_MILLIS = 20;

  /** Near the node limit, the search ends on this machine. */
  static final long LEAST_ALLOWANCE = 64;

  public static final Tree.Observer UNWATCHED =
      new Tree.Observer() {
        @Override
        public boolean isWatching() {
          return false;
        }

        @Override
        public void stepped(TreeNode node, Fate fate) {}
      };

  /** The nodes of one job. */
  public static final class Job {
    public final List<TreeNode> nodes;

    /**
     * The tree's count of nodes when it was made. Every node that the job makes has a higher id.
     */
    public final long firstNewId;

    /** Its share of the node limit. */
    public final long allowance;

    private final double leastBound;

    Job(List<TreeNode> nodes, long firstNewId, long allowance) {
      this.nodes = nodes;
      this.firstNewId = firstNewId;
      this.allowance = allowance;
      leastBound = nodes.stream().mapToDouble(TreeNode::bound).min().orElseThrow();
    }

    /** Returns the tree that the job starts from. */
    public TreeState toTree() {
      double none = Double.POSITIVE_INFINITY;
      return new TreeState(firstNewId, leastBound, none, none, "", nodes);
    }

    /**
     * Returns the nodes that the job left, the new ones numbered from an id on, and tells of them.
     */
    List<TreeNode> successors(TreeState left, long firstId, Tree.Observer observer) {
      List<TreeNode> open = new ArrayList<>();
      Map<Long, List<TreeNode>> offspring = new LinkedHashMap<>();
      nodes.forEach(node -> offspring.put(node.id(), new ArrayList<>()));
      long id = firstId;
      for (TreeNode node : left.open()) {
        if (node.id() < firstNewId) {
          offspring.remove(node.id());
          open.add(node);
        } else {
          TreeNode renumbered = new TreeNode(id++, node.parent(), node.subproblem());
          offspring.computeIfAbsent(node.parent(), parent -> new ArrayList<>()).add(renumbered);
          open.add(renumbered);
        }
      }
      for (TreeNode node : nodes) {
        List<TreeNode> children = offspring.get(node.id());
        if (children != null) {
          observer.stepped(node, Fate.SPLIT);
          children.forEach(child -> observer.stepped(child, Fate.OPEN));
        }
      }
      return open;
    }
  }

  private final Set<Job> out = new LinkedHashSet<>();
  private int size;
  private int localThreads = Integer.MAX_VALUE;
  private long lastTurn = System.nanoTime();

  void add(Job job) {
    out.add(job);
    size += job.nodes.size();
  }

  /** Returns false if the job had ended before. */
  boolean end(Job job) {
    boolean wasOut = out.remove(job);
    size -= wasOut ? job.nodes.size() : 0;
    return wasOut;
  }

  int size() {
    return size;
  }

  double leastBound() {
    double least = Double.POSITIVE_INFINITY;
    for (Job job : out) {
      least = Math.min(least, job.leastBound);
    }
    return least;
  }

  void addNodesTo(List<TreeNode> open) {
    out.forEach(job -> open.addAll(job.nodes));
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
