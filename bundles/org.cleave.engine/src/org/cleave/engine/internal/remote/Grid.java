package org.cleave.engine.internal.remote;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Membership and transport, which the bundle org.cleave.cluster provides as a service. It moves
 * bytes, and knows nothing of a search. Each method throws {@link
 * org.cleave.engine.ClusterException} if the cluster's folder cannot be used.
 */
public interface Grid {
  /** A worker process. */
  record Peer(UUID id, String name, int threads) {}

  /** One solve's connection to the workers. No method waits for the network. */
  interface Link {
    /** Begins to connect. Workers' messages go to one consumer, and warnings to the other. */
    void open(Consumer<byte[]> messages, Consumer<String> warnings);

    List<Peer> workers();

    /** Runs a request on a worker. Its reply comes once, and is empty if the worker is lost. */
    void ask(Peer worker, byte[] request, Consumer<Optional<byte[]>> reply);

    /** Sends a message, which may be lost. */
    void tell(Peer worker, byte[] message);

    void close();
  }

  /** What a worker does. Each solve is a coordinator of its own. Any thread may call it. */
  interface Service {
    /** Returns the reply to a request, and may send messages back at any later time. */
    byte[] answer(UUID coordinator, byte[] request, Consumer<byte[]> messages);

    void hear(UUID coordinator, byte[] message);

    /** Stops and forgets the work of a coordinator that has gone. */
    void drop(UUID coordinator);
  }

  /** Writes the configuration and the key of a new cluster. Without hosts it is on the loopback. */
  void create(Path folder, List<String> hosts);

  /** Checks the folder, and returns a link that is not yet open. */
  Link link(Path folder);

  /** Works for a cluster until told to stop. */
  void serve(Path folder, int threads, Service service, Consumer<String> log, BooleanSupplier stop)
      throws InterruptedException;
}
