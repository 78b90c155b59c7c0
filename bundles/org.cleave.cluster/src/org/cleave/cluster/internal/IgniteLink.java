package org.cleave.cluster.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.lang.IgniteFuture;
import org.apache.ignite.spi.communication.tcp.TcpCommunicationSpi;
import org.cleave.engine.internal.remote.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A coordinator's connection: a client node of Ignite, which lives for one solve. It waits for a
 * first worker as long as that takes, and finds the cluster again after losing it.
 */
final class IgniteLink implements Grid.Link {
  private static final long RETRY_MILLIS = 5000;

  private final ClusterFolder cluster;
  private final Executor senders = Nodes.senders();
  private volatile @Nullable Thread life;
  private volatile @Nullable Ignite node;
  private volatile boolean closed;

  IgniteLink(ClusterFolder cluster) {
    this.cluster = cluster;
  }

  @Override
  public void open(Consumer<byte[]> messages, Consumer<String> warnings) {
    Thread thread = Nodes.daemon(() -> live(messages, warnings), "cleave-link");
    life = thread;
    thread.start();
  }

  private void live(Consumer<byte[]> messages, Consumer<String> warnings) {
    NodeLog log = new NodeLog(warnings);
    Optional<String> mismatch = ClusterKey.mismatch(cluster.path());
    mismatch.ifPresent(why -> warnings.accept("the cluster cannot be joined: " + why));
    boolean warned = mismatch.isPresent();
    try {
      while (!closed) {
        try {
          stayConnected(log, messages);
        } catch (RuntimeException | LinkageError e) {
          if (!warned && !closed) {
            String reason =
                NodeLog.isHandshakeFailure(e) ? "this key is not its workers'" : Nodes.reasonOf(e);
            warnings.accept("the cluster cannot be joined: " + reason);
          }
          warned = true;
        }
        Thread.sleep(RETRY_MILLIS);
      }
    } catch (InterruptedException ended) {
      // The solve is over.
    }
  }

  private void stayConnected(NodeLog log, Consumer<byte[]> messages) throws InterruptedException {
    IgniteConfiguration configuration = Nodes.configuration(cluster, log).setClientMode(true);
    // Workers then never need to reach this machine, which may be behind a firewall.
    ((TcpCommunicationSpi) configuration.getCommunicationSpi())
        .setForceClientToServerConnections(true);
    Ignite started = Nodes.start(configuration);
    try {
      started
          .message()
          .localListen(
              Nodes.TOPIC,
              (UUID from, byte[] message) -> {
                messages.accept(message);
                return true;
              });
      node = started;
      while (!closed && Ignition.state(started.name()) == IgniteState.STARTED) {
        Thread.sleep(RETRY_MILLIS);
      }
    } finally {
      node = null;
      Ignition.stop(started.name(), true);
    }
  }

  @Override
  public List<Grid.Peer> workers() {
    Ignite own = node;
    try {
      return own == null
          ? List.of()
          : own.cluster().forServers().nodes().stream()
              .map(
                  server ->
                      new Grid.Peer(
                          server.id(),
                          server.<String>attribute(Nodes.NAME),
                          server.<Integer>attribute(Nodes.THREADS)))
              .toList();
    } catch (IgniteException | IllegalStateException disconnected) {
      return List.of();
    }
  }

  /** Ignite does not fail a job over, since only the engine knows whether it is still wanted. */
  @Override
  public void ask(Grid.Peer worker, byte[] request, Consumer<Optional<byte[]>> reply) {
    senders.execute(
        () -> {
          try {
            Ignite own = Objects.requireNonNull(node);
            own.compute(own.cluster().forNodeId(worker.id()))
                .withNoFailover()
                .callAsync(new Request(own.cluster().localNode().id(), request))
                .listenAsync(done -> reply.accept(resultOf(done)), senders);
          } catch (RuntimeException lost) {
            reply.accept(Optional.empty());
          }
        });
  }

  private static Optional<byte[]> resultOf(IgniteFuture<byte[]> done) {
    try {
      return Optional.of(done.get());
    } catch (RuntimeException lost) {
      return Optional.empty();
    }
  }

  @Override
  public void tell(Grid.Peer worker, byte[] message) {
    Ignite own = node;
    if (own != null) {
      senders.execute(() -> Nodes.send(own, worker.id(), message));
    }
  }

  @Override
  public void close() {
    closed = true;
    Thread thread = life;
    if (thread != null) {
      thread.interrupt();
    }
  }
}
