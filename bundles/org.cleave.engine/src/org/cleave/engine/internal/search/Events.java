package org.cleave.engine.internal.search;

import java.util.function.Consumer;
import org.cleave.engine.SolveListener;

/** Passes events to the listener one at a time, and keeps its faults away from the bounders. */
final class Events {
  private final SolveListener listener;
  private final StopSignal signal;
  private final long start = System.nanoTime();
  private boolean closed;

  Events(SolveListener listener, StopSignal signal) {
    this.listener = listener;
    this.signal = signal;
  }

  long elapsedNanos() {
    return System.nanoTime() - start;
  }

  boolean wantsSteps() {
    try {
      return listener.wantsSteps();
    } catch (RuntimeException | AssertionError e) {
      signal.fail(e);
      return false;
    }
  }

  synchronized void tell(Consumer<SolveListener> event) {
    try {
      if (!closed) {
        event.accept(listener);
      }
    } catch (RuntimeException | AssertionError e) {
      signal.fail(e);
    }
  }

  /** Silences threads that are still on their way out. */
  synchronized void close() {
    closed = true;
  }
}
