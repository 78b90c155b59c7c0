package org.cleave.engine.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cleave.engine.Options;
import org.cleave.engine.Status;
import org.cleave.engine.Step;
import org.cleave.engine.Step.Fate;
import org.cleave.engine.internal.checkpoint.TreeNode;
import org.cleave.engine.internal.checkpoint.TreeState;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.Gap;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.node.Subproblem;
import org.cleave.engine.internal.point.Goals;
import org.cleave.engine.internal.point.Incumbents;
import org.cleave.engine.internal.point.Point;
import org.cleave.engine.internal.solve.Solve;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of a search share: the open nodes, and the bounds of all that has left them.
 *
 * <p>Invariant: at every moment an optimum lies in an open node, in one that a thread is splitting,
 * or in something whose bound was noted when it left. A node leaves only once its children are in,
 * so {@link #progress} and {@link #state} are valid however and whenever a thread is stopped.
 */
public final class Tree {
  /** Hears, under the tree's lock, what becomes of each node. */
  public interface Observer {
    boolean isWatching();

    void stepped(TreeNode node, Fate fate);
  }

  /**
   * A subproblem that has just been bounded, and whether it is proved to hold no feasible point.
   */
  record Bounded(Subproblem subproblem, boolean infeasible) {}

  /** How a tree came about; see {@link Handover}. */
  private enum Role {
    FIRST,
    TRIAL,
    SUCCESSOR,
    /** A worker's, for regions that another machine has lent it. */
    JOB
  }

  /** Once a proof is out of reach, the nodes that the search may still spend on a better point. */
  private static final long STALL_LIMIT = 2000;

  /** Progress is told whenever the number of nodes has grown by this factor. */
  private static final double REPORT_GROWTH = 1.2;

  /** A sweep may look at this many open nodes for each one bounded since the last sweep. */
  private static final int SWEPT_PER_NODE = 16;

  private final Choice choice;
  private final Gap gap;
  private final Incumbents incumbents;
  private final StopSignal signal;
  private final Events events;
  private final Role role;
  private final Frontier frontier = new Frontier(Runtime.getRuntime().maxMemory());
  private final List<Division> splitting = new ArrayList<>();
  private final JobsInFlight inFlight = new JobsInFlight();
  private volatile long nodes;
  private long firstOwnId;
  private long earlierNodes;
  private long nodesLeft;
  private boolean expectsSuccessor;
  private boolean retired;
  private double inheritedBound;
  private double rootBound = Double.NEGATIVE_INFINITY;
  private double closedBound = Double.POSITIVE_INFINITY;
  private double stuckBound = Double.POSITIVE_INFINITY;
  private String advice = "";
  private long giveUpAt = Long.MAX_VALUE;
  private double discardedAtTarget = Double.POSITIVE_INFINITY;
  private long discardedAtNodes;
  private double reportAt;

  public Tree(Choice choice, Options options, Goals goals, StopSignal signal, Events events) {
    this.choice = choice;
    this.signal = signal;
    this.events = events;
    role = Role.FIRST;
    gap = new Gap(options);
    incumbents = new Incumbents(choice, gap, goals, events);
    nodesLeft = options.nodeLimit();
    inheritedBound = choice.presolved().floor();
  }

  private Tree(Tree earlier, Choice choice, Role role, StopSignal signal) {
    this.choice = choice;
    this.role = role;
    this.signal = signal;
    events = earlier.events;
    gap = earlier.gap;
    incumbents = earlier.incumbents;
    nodesLeft = earlier.nodesLeft;
    inheritedBound = earlier.bound();
    earlierNodes = role == Role.TRIAL ? 0 : Math.max(earlier.nodes, earlier.earlierNodes);
  }

  /**
   * Returns an empty tree for another method, which shares the best point and tells no progress.
   */
  synchronized Tree trial(Choice other, StopSignal limit) {
    return new Tree(this, other, Role.TRIAL, limit);
  }

  /** Returns an empty tree for another method, with this one's point, bound and count of nodes. */
  synchronized Tree successor(Choice next) {
    return new Tree(this, next, Role.SUCCESSOR, signal);
  }

  /** Returns an empty tree for jobs, which shares the best point. */
  public synchronized Tree forJobs() {
    return new Tree(this, choice, Role.JOB, signal);
  }

  /** Forgets all but the best point, and holds a job's regions. It retires when they are done. */
  public synchronized void beginJob(TreeState job) {
    frontier.discard(Double.NEGATIVE_INFINITY, node -> {});
    restore(job);
    firstOwnId = job.nodes();
    inheritedBound = Double.NEGATIVE_INFINITY;
    discardedAtTarget = Double.POSITIVE_INFINITY;
    giveUpAt = Long.MAX_VALUE;
    retired = false;
  }

  /** Returns the number of open nodes that no thread and no job has. */
  public synchronized int unclaimedNodes() {
    return frontier.size();
  }

  /** Hands out the next few nodes for a job, with a share of the node limit for one of so many. */
  public synchronized Optional<JobsInFlight.Job> lend(int most, int jobs, Observer observer) {
    double target = keptBelow();
    if (isDiscardDue(target, observer)) {
      discard(target, observer);
    }
    long allowance = nodesLeft / (2L * jobs + 2);
    if (retired || frontier.size() == 0 || allowance < JobsInFlight.LEAST_ALLOWANCE) {
      return Optional.empty();
    }
    JobsInFlight.Job job = new JobsInFlight.Job(frontier.take(most), nodes, allowance);
    inFlight.add(job);
    nodesLeft -= allowance;
    return Optional.of(job);
  }

  /** Opens a job's nodes again as they were. */
  public synchronized void recall(JobsInFlight.Job job) {
    settle(job, job.toTree(), JobsInFlight.UNWATCHED);
  }

  /** Replaces a job's nodes by what is left of them, unless they have been recalled. */
  public synchronized void settle(JobsInFlight.Job job, TreeState left, Observer observer) {
    if (!inFlight.end(job)) {
      return;
    }
    long bounded = left.nodes() - job.firstNewId;
    frontier.addSiblings(job.successors(left, nodes, observer));
    nodes += bounded;
    nodesLeft += job.allowance - bounded;
    closedBound = Math.min(closedBound, left.closedBound());
    noteStuck(left.stuckBound(), left.advice());
    // The job may have known a worse point than this tree's last sweep.
    discardedAtTarget = Double.POSITIVE_INFINITY;
    notifyAll();
  }

  public synchronized void limitLocalThreads(int most) {
    inFlight.limitLocalThreads(most);
  }

  /** Makes a search that is stuck retire, where it would end the solve. */
  public synchronized void expectSuccessor() {
    expectsSuccessor = true;
  }

  /** Hands out no more nodes. */
  public synchronized void retire() {
    retired = true;
    notifyAll();
  }

  synchronized void giveUp() {
    signal.stop(Status.UNPROVEN, advice);
  }

  public Choice choice() {
    return choice;
  }

  /** Returns whether its steps may be told: a listener knows only the first method's axes. */
  boolean isShown() {
    return role == Role.FIRST;
  }

  synchronized double provedBound() {
    return bound();
  }

  /** Returns the share of the gap at one bound that a later bound leaves. */
  double shareOfGapLeft(double earlier, double later) {
    if (later <= earlier || Double.isInfinite(later - earlier)) {
      return later <= earlier ? 1 : 0;
    }
    double target = incumbents.target();
    double whole = Double.isFinite(target) ? target - earlier : Math.abs(earlier);
    return later - earlier >= whole ? 0 : 1 - (later - earlier) / whole;
  }

  synchronized Optional<TreeNode> weakestNode() {
    return frontier.toList().stream().min(Comparator.comparingDouble(TreeNode::bound));
  }

  public Incumbents incumbents() {
    return incumbents;
  }

  public Gap gap() {
    return gap;
  }

  public long nodes() {
    return nodes;
  }

  /** Claims the right to bound some regions, or ends the search at its node limit. */
  synchronized void reserve(int count) {
    if (count > nodesLeft) {
      signal.stop(Status.NODE_LIMIT);
    }
    signal.check();
    nodesLeft -= count;
  }

  /** Notes what is proved while the root is still being bounded. NaN changes nothing. */
  synchronized void raiseRootBound(double proved) {
    if (proved > rootBound) {
      rootBound = proved;
    }
  }

  synchronized void plant(Bounded root, Observer observer) {
    nodes = earlierNodes;
    Subproblem whole = root.subproblem().withBound(rootBound);
    add(Step.NO_PARENT, List.of(new Bounded(whole, root.infeasible())), observer);
    if (role == Role.FIRST) {
      events.noteRootBound(Math.min(bound(), incumbents.best().value));
    }
    reportIfDue();
  }

  /**
   * Notes the bound of an earlier search. Like presolve's it stays apart, since it would flatten
   * the nodes' order.
   */
  public synchronized void inheritBound(double proved) {
    inheritedBound = Math.max(inheritedBound, proved);
  }

  public synchronized void restore(TreeState state) {
    frontier.addAll(state.open());
    closedBound = state.closedBound();
    stuckBound = state.stuckBound();
    advice = state.advice();
    nodes = state.nodes();
  }

  /** Shows an observer the nodes that a checkpoint held. */
  synchronized void showOpenNodes(Observer observer) {
    for (TreeNode node : frontier.toList()) {
      observer.stepped(node, Fate.OPEN);
    }
  }

  /**
   * Takes the node to split next. If none is open, it joins in another thread's, or waits. Returns
   * null when the search is over.
   */
  synchronized @Nullable Division select(Observer observer) throws InterruptedException {
    while (!signal.isStopped() && !retired) {
      double target = keptBelow();
      if (isDiscardDue(target, observer)) {
        discard(target, observer);
      }
      if (frontier.size() > 0 && inFlight.isTimeToRest(splitting.size())) {
        wait(JobsInFlight.REST_MILLIS);
      } else if (frontier.size() == 0 && splitting.size() + inFlight.size() > 0) {
        for (Division begun : splitting) {
          if (begun.hasUnclaimedPart()) {
            return begun;
          }
        }
        wait();
      } else if (frontier.size() == 0 || isPastStallLimit()) {
        if (role == Role.JOB || (expectsSuccessor && stuckBound < target)) {
          retire();
        } else {
          giveUp();
        }
      } else if (frontier.isFull()) {
        signal.stop(Status.MEMORY_LIMIT, Solve.MEMORY_ADVICE);
      } else {
        Division chosen = new Division(frontier.next());
        splitting.add(chosen);
        frontier.removeNext();
        return chosen;
      }
    }
    return null;
  }

  /** Offers the parts of a node to all threads. */
  synchronized void cut(Division division, List<Subproblem> parts) {
    reserve(parts.size());
    division.cutInto(parts);
    notifyAll();
  }

  synchronized void replace(Division division, Observer observer) {
    observer.stepped(division.parent(), Fate.SPLIT);
    // A job's nodes name the lent node that they came from, as the coordinator knows no other.
    TreeNode parent = division.parent();
    boolean isKnown = role != Role.JOB || parent.id() < firstOwnId;
    add(isKnown ? parent.id() : parent.parent(), division.children(), observer);
    splitting.remove(division);
    notifyAll();
    reportIfDue();
  }

  /** Keeps only the bound of a node that cannot be split. */
  synchronized void setAside(Division division, String itsAdvice, Observer observer) {
    TreeNode node = division.parent();
    observer.stepped(node, Fate.STUCK);
    noteStuck(node.bound(), itsAdvice);
    splitting.remove(division);
    notifyAll();
  }

  private void noteStuck(double bound, String itsAdvice) {
    if (bound < stuckBound) {
      stuckBound = bound;
      advice = itsAdvice;
    }
  }

  /** Lets waiting threads see that the search has been stopped. */
  public synchronized void wake() {
    notifyAll();
  }

  public synchronized Snapshot progress() {
    Point best = incumbents.best();
    int open = frontier.size() + splitting.size() + inFlight.size();
    return new Snapshot(
        choice.sign(), gap, best, bound(), Math.max(nodes, earlierNodes), open, events.elapsed());
  }

  /** Tells the listener under the lock, so that reports arrive in order. */
  public synchronized void report() {
    if (role != Role.TRIAL && role != Role.JOB && !retired) {
      Snapshot progress = progress().during(nodes == 0 ? events.meters().activity() : "");
      events.tell(listener -> listener.progressed(progress));
    }
  }

  public synchronized TreeState state() {
    List<TreeNode> open = frontier.toList();
    for (Division division : splitting) {
      open.add(division.parent());
    }
    inFlight.addNodesTo(open);
    return new TreeState(nodes, bound(), discardedBound(), stuckBound, advice, open);
  }

  private void add(long parent, List<Bounded> regions, Observer observer) {
    double target = keptBelow();
    List<TreeNode> open = new ArrayList<>(regions.size());
    long id = nodes;
    for (Bounded bounded : regions) {
      TreeNode node = new TreeNode(id++, parent, bounded.subproblem());
      if (node.bound() < target) {
        open.add(node);
        observer.stepped(node, Fate.OPEN);
      } else {
        closedBound = Math.min(closedBound, boundOfClosed(node));
        observer.stepped(node, bounded.infeasible() ? Fate.INFEASIBLE : Fate.PRUNED);
      }
    }
    if (open.stream().anyMatch(node -> node.subproblem().branch().isInteger())) {
      frontier.addAndPlunge(open, target);
    } else {
      frontier.addSiblings(open);
    }
    nodes = id;
  }

  /** The best point is placed only on the first method's axes, so any later node may hold it. */
  private double boundOfClosed(TreeNode node) {
    return role == Role.FIRST || node.bound() < Double.POSITIVE_INFINITY
        ? incumbents.boundOfClosed(node.region())
        : incumbents.best().value;
  }

  /** Returns the bound that a node must be under to stay. The inherited bound holds for each. */
  private double keptBelow() {
    double target = incumbents.target();
    return inheritedBound >= target ? Double.NEGATIVE_INFINITY : target;
  }

  /** A sweep costs a pass over the frontier, so unwatched it waits until that is small change. */
  private boolean isDiscardDue(double target, Observer observer) {
    if (frontier.size() == 0 || target >= discardedAtTarget) {
      return false;
    }
    return observer.isWatching()
        || frontier.next().bound() >= target
        || frontier.isFull()
        || SWEPT_PER_NODE * (nodes - discardedAtNodes) > frontier.size();
  }

  /** The paper's Δ: keeps the nodes that may still beat the best point by more than the gap. */
  private void discard(double target, Observer observer) {
    List<TreeNode> watched = new ArrayList<>();
    frontier.discard(
        target,
        node -> {
          closedBound = Math.min(closedBound, node.bound());
          if (observer.isWatching()) {
            watched.add(node);
          }
        });
    for (TreeNode node : watched) {
      observer.stepped(node, Fate.PRUNED);
    }
    discardedAtTarget = target;
    discardedAtNodes = nodes;
  }

  /** No point of an open node can close the gap to a stuck bound that lies far below them all. */
  private boolean isPastStallLimit() {
    if (stuckBound == Double.POSITIVE_INFINITY) {
      return false;
    }
    if (stuckBound == Double.NEGATIVE_INFINITY || stuckBound < gap.target(leastOpenBound())) {
      giveUpAt = Math.min(giveUpAt, 2 * nodes + STALL_LIMIT);
    }
    return nodes >= giveUpAt;
  }

  private double bound() {
    return Math.max(searchedBound(), inheritedBound);
  }

  /** Returns the bound without the one inherited. */
  synchronized double searchedBound() {
    return Math.min(leastOpenBound(), Math.min(discardedBound(), stuckBound));
  }

  private double leastOpenBound() {
    double least = nodes == 0 ? rootBound : Math.min(frontier.leastBound(), inFlight.leastBound());
    for (Division division : splitting) {
      least = Math.min(least, division.parent().bound());
    }
    return least;
  }

  private double discardedBound() {
    return Math.min(closedBound, incumbents.lowestCutoff());
  }

  private void reportIfDue() {
    if (nodes >= reportAt) {
      reportAt = REPORT_GROWTH * nodes;
      report();
    }
  }
}
