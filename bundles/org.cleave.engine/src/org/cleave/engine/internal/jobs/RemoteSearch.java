package org.cleave.engine.internal.jobs;

import java.util.Locale;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.cleave.engine.Catalog;
import org.cleave.engine.ClusterException;
import org.cleave.engine.Incumbent;
import org.cleave.engine.Options;
import org.cleave.engine.SolveListener;
import org.cleave.engine.internal.checkpoint.Layout;
import org.cleave.engine.internal.checkpoint.TreeState;
import org.cleave.engine.internal.choice.Choice;
import org.cleave.engine.internal.choice.Chooser;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.part.Meter;
import org.cleave.engine.internal.point.Goals;
import org.cleave.engine.internal.remote.Message;
import org.cleave.engine.internal.resume.Layouts;
import org.cleave.engine.internal.resume.Resumption;
import org.cleave.engine.internal.search.Tree;
import org.cleave.engine.internal.search.Worker;
import org.cleave.model.Problem;

/**
 * A worker's part in one search. It plans as the coordinator did, and then runs jobs, each on a
 * small tree of its own. The trees share the best point, and keep their bounders from job to job.
 */
final class RemoteSearch {
  /** A job stops this far short of its node limit, since one split bounds several regions. */
  private static final int SPARE_NODES = 16;

  /** A tree for jobs, with the worker that searches it. One thread at a time has it. */
  private record Bench(Tree tree, Worker worker) {}

  final int search;

  private final StopSignal signal;
  private final Events events;
  private final Tree whole;
  private final PointExchange points;
  private final boolean roundsAlike;
  private final Queue<Bench> benches = new ConcurrentLinkedQueue<>();
  private volatile double heardValue = Double.POSITIVE_INFINITY;
  private long jobs;
  private long nodes;
  private long moved;
  private long busyNanos;
  private long firstStart;
  private long lastEnd;

  /**
   * Plans the search.
   *
   * @param found hears each better point that is found here
   * @throws ClusterException if that gives another plan than the coordinator's
   */
  RemoteSearch(
      Message.Definition definition,
      Catalog catalog,
      StopSignal signal,
      Consumer<Message.Best> found) {
    this.signal = signal;
    search = definition.search();
    Problem problem = definition.problem().unpack(catalog);
    Layout layout = definition.layout();
    if (catalog.objectiveTypes().stream().noneMatch(type -> type.name().equals(layout.method()))) {
      throw new ClusterException("it lacks the method " + layout.method());
    }
    Choice choice =
        Resumption.chooseAgain(new Chooser(catalog, signal, 0), problem, layout.method(), layout);
    if (!Resumption.adopts(choice, layout)) {
      throw new ClusterException(
          "its method " + layout.method() + " divides the model another way");
    }
    roundsAlike = layout.plan().isIdentical(Layouts.signature(choice));
    events = new Events(new Finder(found), signal);
    Options options = definition.options();
    whole = new Tree(choice, options, new Goals(problem, options, signal), signal, events);
    points = new PointExchange(whole, signal);
    hear(definition.best());
  }

  /** Passes on the points that did not come from the coordinator. */
  private final class Finder implements SolveListener {
    private final Consumer<Message.Best> found;

    Finder(Consumer<Message.Best> found) {
      this.found = found;
    }

    @Override
    public void improved(Incumbent incumbent) {
      Message.Best best = points.best();
      if (best.value() < heardValue) {
        found.accept(best);
      }
    }
  }

  /** Bounds the root once, since a method keeps ranges and cuts from there that no region holds. */
  void warmUp() {
    Bench bench = newBench();
    bench.worker().initialize();
    benches.add(bench);
  }

  void hear(Message.Best best) {
    heardValue = Math.min(heardValue, best.value());
    points.adopt(best);
  }

  Message.Remainder run(Message.Job job) throws InterruptedException {
    long start = System.nanoTime();
    hear(job.best());
    Bench bench = Objects.requireNonNullElseGet(benches.poll(), this::newBench);
    Tree tree = bench.tree();
    long before = job.regions().nodes();
    tree.beginJob(withRoomForRounding(job.regions()));
    bench
        .worker()
        .iterate(
            () -> {
              if (System.nanoTime() - start >= job.nanos()
                  || tree.nodes() - before >= job.mostNodes() - SPARE_NODES) {
                tree.retire();
              }
            });
    signal.check();
    TreeState left = withRoomForRounding(tree.state());
    benches.add(bench);
    count(left.nodes() - before, job.regions().open().size() + left.open().size(), start);
    // The point is read after the tree, so it is good enough for all that the tree discarded.
    return new Message.Remainder(left, points.best());
  }

  private Bench newBench() {
    Tree tree = whole.forJobs();
    return new Bench(tree, new Worker(tree, signal, new Meter(signal), events, null));
  }

  private TreeState withRoomForRounding(TreeState regions) {
    return roundsAlike ? regions : Resumption.widened(regions, whole.choice());
  }

  private synchronized void count(long bounded, int regions, long start) {
    firstStart = jobs++ == 0 ? start : firstStart;
    lastEnd = System.nanoTime();
    nodes += bounded;
    moved += regions;
    busyNanos += lastEnd - start;
  }

  synchronized String summary() {
    return String.format(
        Locale.ROOT,
        "%d jobs, %d nodes, %d regions moved, busy for %.2f of %.2f s",
        jobs,
        nodes,
        moved,
        busyNanos / 1e9,
        (lastEnd - firstStart) / 1e9);
  }
}
