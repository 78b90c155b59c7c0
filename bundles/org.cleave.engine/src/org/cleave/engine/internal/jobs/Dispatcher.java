package org.cleave.engine.internal.jobs;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cleave.engine.Options;
import org.cleave.engine.internal.checkpoint.Layout;
import org.cleave.engine.internal.checkpoint.TreeNode;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.remote.Grid;
import org.cleave.engine.internal.remote.Message;
import org.cleave.engine.internal.remote.PackedProblem;
import org.cleave.engine.internal.remote.Portions;
import org.cleave.engine.internal.resume.Layouts;
import org.cleave.engine.internal.search.JobsInFlight;
import org.cleave.engine.internal.search.Tree;
import org.cleave.engine.internal.search.Worker;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Lends the nodes of one tree to workers, one job for each of their threads. A job is a few regions
 * and a time slice. The regions stay open here until it returns, and each point that it brings is
 * checked here, so the answer does not depend on which workers live.
 */
final class Dispatcher {
  /** A job is overdue after twice its slice or the longest round trip so far, and this. */
  private static final long GRACE_NANOS = 3_000_000_000L;

  private static final long RETRY_NANOS = 1_000_000_000;

  /** A worker that is still a member is given up after so many requests in a row have failed. */
  private static final int MOST_FAILURES = 10;

  /** A worker, as far as this search knows it. */
  private static final class Member {
    final Grid.Peer peer;
    boolean hasPlan;
    boolean isRefused;
    int requests;
    int failures;
    long retryAt;

    Member(Grid.Peer peer) {
      this.peer = peer;
    }
  }

  /** A job that has not returned. */
  private record Errand(Member member, long sentAt, long nanos) {}

  private final int search;
  private final Tree tree;
  private final Problem problem;
  private final Options options;
  private final Coordinator coordinator;
  private final Events events;
  private final PointExchange points;
  private final Tree.Observer observer;
  private final Portions portions = new Portions();
  private final Map<Grid.Peer, Member> members = new LinkedHashMap<>();
  private final Map<JobsInFlight.Job, Errand> errands = new HashMap<>();
  private Message.@Nullable Definition definition;
  private double toldValue = Double.POSITIVE_INFINITY;
  private long longestTrip;

  Dispatcher(
      int search,
      Tree tree,
      Problem problem,
      Options options,
      Coordinator coordinator,
      StopSignal signal,
      Events events) {
    this.search = search;
    this.tree = tree;
    this.problem = problem;
    this.options = options;
    this.coordinator = coordinator;
    this.events = events;
    points = new PointExchange(tree, signal);
    observer =
        events.wantsSteps()
            ? new Worker(tree, signal, new Meter(signal), events, null)
            : JobsInFlight.UNWATCHED;
  }

  boolean serves(Tree other) {
    return tree.equals(other);
  }

  /** Returns the workers that take part. */
  List<Grid.Peer> working() {
    return members.values().stream()
        .filter(member -> member.hasPlan)
        .map(member -> member.peer)
        .toList();
  }

  /** Does what is due, given the cluster's present members. */
  void tend(List<Grid.Peer> present) {
    members.keySet().retainAll(new HashSet<>(present));
    present.forEach(peer -> members.computeIfAbsent(peer, Member::new));
    List<Grid.Peer> working = working();
    if (tree.incumbents().best().value < toldValue) {
      Message.Best best = points.best();
      toldValue = best.value();
      coordinator.tell(working, best);
    }
    int threads = working.stream().mapToInt(Grid.Peer::threads).sum();
    for (Member member : members.values()) {
      if (member.isRefused || events.elapsedNanos() < member.retryAt) {
        continue;
      }
      if (member.hasPlan) {
        employ(member, threads);
      } else if (member.requests == 0 && tree.nodes() > 0) {
        define(member);
      }
    }
    recallOverdueJobs();
  }

  /** Takes a worker's point, and returns whether the search has one that is as good. */
  boolean adopt(Message.Best best) {
    return points.adopt(best);
  }

  private void define(Member member) {
    if (definition == null) {
      Layout layout = Layouts.withSharedBounds(Layouts.of(tree.choice()), tree.choice());
      definition =
          new Message.Definition(search, PackedProblem.of(problem), options, layout, points.best());
    }
    member.requests++;
    coordinator.ask(member.peer, definition, reply -> note(member, reply));
  }

  private void employ(Member member, int threads) {
    while (member.requests < member.peer.threads()) {
      int open = tree.unclaimedNodes();
      JobsInFlight.Job lent =
          tree.lend(portions.regions(open, threads), threads, observer).orElse(null);
      if (lent == null) {
        return;
      }
      long now = events.elapsedNanos();
      long nanos = portions.nanos(open, threads, now);
      errands.put(lent, new Errand(member, now, nanos));
      member.requests++;
      coordinator.ask(
          member.peer,
          new Message.Job(search, nanos, lent.allowance, lent.toTree(), points.best()),
          reply -> finish(lent, member, now, reply));
    }
  }

  private void finish(JobsInFlight.Job lent, Member member, long sentAt, Optional<Message> reply) {
    errands.remove(lent);
    note(member, reply);
    if (reply.orElse(null) instanceof Message.Remainder remainder) {
      // A trip counts for no more than twice the last record, since its worker may have been
      // frozen.
      longestTrip =
          Math.max(
              longestTrip, Math.min(events.elapsedNanos() - sentAt, 2 * longestTrip + GRACE_NANOS));
      if (adopt(remainder.best())) {
        List<TreeNode> left = remainder.regions().open();
        int untouched = (int) left.stream().filter(node -> node.id() < lent.firstNewId).count();
        portions.learn(lent.nodes.size(), untouched, left.size());
        tree.settle(lent, remainder.regions(), observer);
        return;
      }
      refuse(member, "its best point does not hold here; do its functions differ?");
    }
    tree.recall(lent);
  }

  /** Notes what a reply, or the lack of one, says about a worker. */
  private void note(Member member, Optional<Message> reply) {
    member.requests--;
    member.failures = reply.isPresent() ? 0 : member.failures + 1;
    if (reply.isEmpty()) {
      member.retryAt = events.elapsedNanos() + RETRY_NANOS;
      if (member.failures > MOST_FAILURES * member.peer.threads()) {
        refuse(member, "it does not answer");
      }
    } else if (reply.get() instanceof Message.Ready ready) {
      member.hasPlan = ready.hasPlan() && !member.isRefused;
    } else if (reply.get() instanceof Message.Refusal refusal) {
      refuse(member, refusal.reason());
    }
  }

  private void refuse(Member member, String reason) {
    if (!member.isRefused) {
      coordinator.warn("the worker " + member.peer.name() + " is refused: " + reason);
    }
    member.isRefused = true;
    member.hasPlan = false;
  }

  /**
   * Takes back the jobs of workers that have gone, and overdue ones once there is nothing else to
   * do. While any job is on time, one local thread leaves its core to this one.
   */
  private void recallOverdueJobs() {
    boolean isIdle = tree.unclaimedNodes() == 0;
    boolean anyOnTime = false;
    for (Map.Entry<JobsInFlight.Job, Errand> entry : List.copyOf(errands.entrySet())) {
      Errand errand = entry.getValue();
      long due = errand.sentAt() + 2 * Math.max(errand.nanos(), longestTrip) + GRACE_NANOS;
      boolean onTime = events.elapsedNanos() < due;
      if (!members.containsKey(errand.member().peer) || (isIdle && !onTime)) {
        tree.recall(entry.getKey());
        errands.remove(entry.getKey());
      } else {
        anyOnTime |= onTime;
      }
    }
    tree.limitLocalThreads(anyOnTime ? options.threads() - 1 : Integer.MAX_VALUE);
  }
}
