package org.cleave.cluster.internal;

import java.io.IOException;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.net.ssl.SSLSocket;

/** Tells a worker's log of a machine that fails the TLS handshake, which Ignite keeps to itself. */
final class Doorkeeper {
  /** A member fails once if its solve ends just then, while a stranger keeps trying. */
  private static final int FAILURES_TO_TELL = 2;

  private final Consumer<String> log;
  private final Map<String, Integer> failuresInARow = new ConcurrentHashMap<>();

  Doorkeeper(Consumer<String> log) {
    this.log = log;
  }

  /** Runs on the connection's own thread. A failed handshake closes the socket. */
  void shakeHands(Socket connection) {
    String host = connection.getInetAddress().getHostAddress();
    try {
      int timeout = connection.getSoTimeout();
      connection.setSoTimeout((int) Nodes.FAILURE_MILLIS);
      ((SSLSocket) connection).startHandshake();
      connection.setSoTimeout(timeout);
      failuresInARow.remove(host);
    } catch (IOException refused) {
      if (failuresInARow.merge(host, 1, Integer::sum) == FAILURES_TO_TELL) {
        log.accept(host + " is refused in the TLS handshake; has it this cluster's key?");
      }
    }
  }
}
