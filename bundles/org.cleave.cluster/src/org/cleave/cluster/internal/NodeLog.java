package org.cleave.cluster.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.net.ssl.SSLHandshakeException;
import org.apache.ignite.IgniteLogger;
import org.apache.ignite.logger.NullLogger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps Ignite's log from the user, but for a failed TLS handshake, which is told once. The system
 * property cleave.debug shows all of it.
 */
final class NodeLog extends NullLogger {
  private final boolean showsAll = Boolean.getBoolean("cleave.debug");
  private final Consumer<String> warnings;
  private final AtomicBoolean toldOfStranger = new AtomicBoolean();

  NodeLog(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  @Override
  public IgniteLogger getLogger(Object category) {
    return this;
  }

  @Override
  public boolean isInfoEnabled() {
    return showsAll;
  }

  @Override
  public void info(String message) {
    warning(message, null);
  }

  @Override
  public void warning(String message) {
    warning(message, null);
  }

  @Override
  public void error(String message) {
    warning(message, null);
  }

  @Override
  public void error(String message, @Nullable Throwable cause) {
    warning(message, cause);
  }

  @Override
  public void warning(String message, @Nullable Throwable cause) {
    if (showsAll) {
      System.err.println(message);
      if (cause != null) {
        cause.printStackTrace(System.err);
      }
    }
    if (isHandshakeFailure(cause) && !toldOfStranger.getAndSet(true)) {
      warnings.accept(
          "a connection was refused in the TLS handshake; has each machine the same key?");
    }
  }

  static boolean isHandshakeFailure(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof SSLHandshakeException
            || isHandshakeFailure(failure.getCause())
            || Arrays.stream(failure.getSuppressed()).anyMatch(NodeLog::isHandshakeFailure));
  }
}
