package org.cleave.cluster.internal;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.events.DiscoveryEvent;
import org.apache.ignite.events.EventType;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.cleave.engine.ClusterException;
import org.cleave.engine.internal.remote.Grid;
import org.jspecify.annotations.Nullable;

/** A worker: a server node of Ignite, which starts anew if the others have given it up. */
final class WorkerNode {
  private static final long POLL_MILLIS = 100;
  private static final long RESTART_MILLIS = 2000;

  /** How long a worker that is told to stop tries to take its leave. */
  private static final long LEAVE_MILLIS = 3000;

  private final ClusterFolder cluster;
  private final int threads;
  private final Grid.Service service;
  private final Consumer<String> log;
  private final String name;
  private final Executor senders = Nodes.senders();
  private final Set<UUID> coordinators = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Ignite node;
  private volatile @Nullable ClusterException failure;

  WorkerNode(ClusterFolder cluster, int threads, Grid.Service service, Consumer<String> log) {
    this.cluster = cluster;
    this.threads = threads;
    this.service = service;
    this.log = log;
    name =
        cluster.ownAddress().orElseGet(WorkerNode::hostName)
            + " (process "
            + ProcessHandle.current().pid()
            + ")";
  }

  /** Returns the worker of a node. A request may arrive just before that has finished starting. */
  static WorkerNode of(Ignite node) {
    return slotOf(node).join();
  }

  private static CompletableFuture<WorkerNode> slotOf(Ignite node) {
    ConcurrentMap<String, CompletableFuture<WorkerNode>> local = node.cluster().nodeLocalMap();
    return local.computeIfAbsent(Nodes.NAME, key -> new CompletableFuture<>());
  }

  /**
   * The node lives on a thread of its own, since joining and leaving may wait for a frozen peer.
   */
  void serve(BooleanSupplier stop) throws InterruptedException {
    Optional<String> mismatch = ClusterKey.mismatch(cluster.path());
    if (mismatch.isPresent()) {
      throw new ClusterException("the worker cannot join: " + mismatch.get());
    }
    Thread life = Nodes.daemon(this::live, "cleave-worker");
    life.start();
    try {
      while (life.isAlive() && !stop.getAsBoolean()) {
        life.join(POLL_MILLIS);
      }
    } finally {
      life.interrupt();
      life.join(LEAVE_MILLIS);
    }
    if (failure != null && !stop.getAsBoolean()) {
      throw failure;
    }
  }

  byte[] answer(UUID coordinator, byte[] request) {
    Ignite own = Objects.requireNonNull(node);
    coordinators.add(coordinator);
    byte[] reply =
        service.answer(
            coordinator,
            request,
            message -> senders.execute(() -> Nodes.send(own, coordinator, message)));
    if (own.cluster().node(coordinator) == null) {
      // It left before its request had begun.
      drop(coordinator);
    }
    return reply;
  }

  private void live() {
    try {
      while (true) {
        joinAndWork();
        Thread.sleep(RESTART_MILLIS);
      }
    } catch (InterruptedException stopped) {
      log.accept("the worker has stopped");
    } catch (RuntimeException | LinkageError e) {
      String reason =
          NodeLog.isHandshakeFailure(e) ? "its key is not the cluster's" : Nodes.reasonOf(e);
      failure = new ClusterException(cluster.path() + ": the worker cannot join: " + reason);
    }
  }

  private void joinAndWork() throws InterruptedException {
    IgniteConfiguration configuration =
        Nodes.configuration(cluster, new NodeLog(log))
            .setUserAttributes(Map.of(Nodes.THREADS, threads, Nodes.NAME, name))
            // One more than search, so that a new solve is planned while another's jobs run.
            .setPublicThreadPoolSize(threads + 1)
            .setIncludeEventTypes(EventType.EVT_NODE_LEFT, EventType.EVT_NODE_FAILED);
    ((TcpDiscoverySpi) configuration.getDiscoverySpi())
        .addIncomeConnectionListener(new Doorkeeper(log)::shakeHands);
    Ignite started;
    try {
      started = Nodes.start(configuration);
    } catch (IgniteException e) {
      if (node == null) {
        throw e;
      }
      return;
    }
    try {
      listen(started);
      log.accept("the worker " + name + " is ready, with " + threads + " thread(s)");
      awaitLoss(started);
      log.accept("the worker has lost the cluster, and joins it again");
    } finally {
      coordinators.forEach(this::drop);
      Ignition.stop(started.name(), true);
    }
  }

  /**
   * Returns when the node has stopped, or this process has been frozen for long. The others have
   * then dropped it, but it would take them for the ones that failed, and go on as its own cluster.
   */
  private static void awaitLoss(Ignite started) throws InterruptedException {
    long pause = 0;
    while (pause < Nodes.FAILURE_MILLIS && Ignition.state(started.name()) == IgniteState.STARTED) {
      long before = System.nanoTime();
      Thread.sleep(POLL_MILLIS);
      pause = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - before);
    }
  }

  private void listen(Ignite started) {
    node = started;
    started
        .events()
        .localListen(
            (DiscoveryEvent left) -> {
              drop(left.eventNode().id());
              return true;
            },
            EventType.EVT_NODE_LEFT,
            EventType.EVT_NODE_FAILED);
    started
        .message()
        .localListen(
            Nodes.TOPIC,
            (UUID from, byte[] message) -> {
              senders.execute(() -> service.hear(from, message));
              return true;
            });
    slotOf(started).complete(this);
  }

  private void drop(UUID coordinator) {
    coordinators.remove(coordinator);
    service.drop(coordinator);
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return "unnamed";
    }
  }
}
