package org.cleave.engine.internal.control;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.cleave.engine.spi.Budget;

/**
 * The time limit of work that follows a search. That work runs on the caller's thread, with no
 * other to watch over it, so it asks the clock itself.
 */
public final class Deadline {
  private final Optional<Duration> limit;
  private final BooleanSupplier isCancelled;
  private final long start;

  /** Starts the clock, with some of the time already spent. */
  public Deadline(Optional<Duration> limit, Duration spent, BooleanSupplier isCancelled) {
    this.limit = limit;
    this.isCancelled = isCancelled;
    start = System.nanoTime() - spent.toNanos();
  }

  public Duration spent() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  public boolean isCancelled() {
    return isCancelled.getAsBoolean() || Thread.currentThread().isInterrupted();
  }

  /** Returns whether the work is cancelled, or has passed the limit by the grace. */
  public boolean isOver(Duration grace) {
    return isCancelled() || (limit.isPresent() && spent().minus(grace).compareTo(limit.get()) >= 0);
  }

  /** Returns a budget that throws a {@link CancellationException} once the work is over. */
  public Budget budget(Duration grace) {
    return () -> {
      if (isOver(grace)) {
        throw new CancellationException();
      }
    };
  }
}
