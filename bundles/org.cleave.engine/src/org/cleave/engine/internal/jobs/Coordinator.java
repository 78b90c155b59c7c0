package org.cleave.engine.internal.jobs;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cleave.engine.Catalog;
import org.cleave.engine.Options;
import org.cleave.engine.internal.catalog.Registry;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.remote.Grid;
import org.cleave.engine.internal.remote.Message;
import org.cleave.engine.internal.remote.PackedProblem;
import org.cleave.engine.internal.remote.Wire;
import org.cleave.engine.internal.search.Tree;
import org.cleave.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Shares a solve with a cluster, on a thread of its own beside the local search. It connects once
 * the search has proved long, follows the workers that come and go, and passes better points on.
 * All that arrives from the network is queued, and handled on this thread.
 */
public final class Coordinator {
  /** A search that ends sooner never connects. */
  private static final long ALONE_NANOS = 1_000_000_000;

  /** By then a worker that is running has been found. */
  private static final long STALL_LIMIT_NANOS = 20_000_000_000L;

  private static final long POLL_NANOS = 10_000_000;

  private final Grid.Link link;
  private final Problem problem;
  private final Options options;
  private final StopSignal signal;
  private final Events events;
  private final Wire wire = Wire.ofThisVersion();
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private @Nullable Dispatcher dispatcher;
  private int searches;
  private List<Grid.Peer> working = List.of();
  private boolean saidAlone;

  /**
   * Checks all that can be checked without the network.
   *
   * @throws ClusterException if the cluster cannot be used for this problem
   */
  public Coordinator(
      Catalog catalog, Problem problem, Options options, StopSignal signal, Events events) {
    PackedProblem.requirePortable(problem, catalog);
    link = Registry.gridOf(catalog).link(options.cluster().orElseThrow());
    this.problem = problem;
    this.options = options;
    this.signal = signal;
    this.events = events;
  }

  /** Serves whichever tree is being searched, until the solve ends. */
  public void run(Supplier<Optional<Tree>> current) throws InterruptedException {
    if (signal.await(ALONE_NANOS)) {
      return;
    }
    try {
      link.open(bytes -> inbox.add(() -> hear(bytes)), this::warn);
      while (!signal.isStopped()) {
        Runnable arrived = inbox.poll(POLL_NANOS, TimeUnit.NANOSECONDS);
        for (; arrived != null && !signal.isStopped(); arrived = inbox.poll()) {
          arrived.run();
        }
        current.get().ifPresent(this::tend);
      }
    } finally {
      link.close();
    }
  }

  private void tend(Tree tree) {
    if (dispatcher == null || !dispatcher.serves(tree)) {
      dispatcher = new Dispatcher(++searches, tree, problem, options, this, signal, events);
      // Workers that are planning for the next method have not left.
      saidAlone |= !working.isEmpty();
      working = List.of();
    }
    dispatcher.tend(link.workers());
    announce(dispatcher.working());
  }

  private void announce(List<Grid.Peer> now) {
    if (!now.equals(working)) {
      int threads = now.stream().mapToInt(Grid.Peer::threads).sum();
      events.tell(listener -> listener.clusterChanged(now.size(), threads));
      saidAlone = now.isEmpty();
      if (saidAlone) {
        warn("no worker is left; the search goes on alone");
      }
      working = now;
    } else if (now.isEmpty() && !saidAlone && events.elapsedNanos() > STALL_LIMIT_NANOS) {
      saidAlone = true;
      warn("no worker has joined; the search goes on alone until one does");
    }
  }

  private void hear(byte[] bytes) {
    if (dispatcher != null && wire.decode(bytes) instanceof Message.Best best) {
      dispatcher.adopt(best);
    }
  }

  /** Sends a request. Its reply, or nothing if the worker is lost, is handled on this thread. */
  void ask(Grid.Peer worker, Message request, Consumer<Optional<Message>> handler) {
    link.ask(
        worker,
        wire.encode(request),
        bytes -> {
          Optional<Message> reply = bytes.map(wire::decode);
          inbox.add(() -> handler.accept(reply));
        });
  }

  void tell(List<Grid.Peer> workers, Message message) {
    byte[] bytes = wire.encode(message);
    workers.forEach(worker -> link.tell(worker, bytes));
  }

  void warn(String warning) {
    events.tell(listener -> listener.warned(warning));
  }
}
