package org.cleave.engine.internal.control;

import java.time.Duration;
import java.util.function.Consumer;
import org.cleave.engine.SolveListener;
import org.cleave.engine.internal.part.Meters;

/** Passes events to the listener one at a time, and keeps its faults away from the bounders. */
public final class Events {
  private final SolveListener listener;
  private final StopSignal signal;
  private final long start = System.nanoTime();
  private final Meters meters = new Meters();
  private volatile double rootBound = Double.NaN;
  private boolean closed;

  public Events(SolveListener listener, StopSignal signal) {
    this.listener = listener;
    this.signal = signal;
  }

  public long elapsedNanos() {
    return System.nanoTime() - start;
  }

  public Duration elapsed() {
    return Duration.ofNanos(elapsedNanos());
  }

  public Meters meters() {
    return meters;
  }

  /** Returns the minimized bound that the first root reached, or NaN. */
  public double rootBound() {
    return rootBound;
  }

  public void noteRootBound(double bound) {
    rootBound = bound;
  }

  public boolean wantsSteps() {
    try {
      return listener.wantsSteps();
    } catch (RuntimeException | AssertionError e) {
      signal.fail(e);
      return false;
    }
  }

  public synchronized void tell(Consumer<SolveListener> event) {
    try {
      if (!closed) {
        event.accept(listener);
      }
    } catch (RuntimeException | AssertionError e) {
      signal.fail(e);
    }
  }

  /** Silences threads that are still on their way out. */
  public synchronized void close() {
    closed = true;
  }
}
