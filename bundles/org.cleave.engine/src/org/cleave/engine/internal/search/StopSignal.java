package org.cleave.engine.internal.search;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.cleave.engine.Contribution;
import org.cleave.engine.Status;
import org.cleave.engine.spi.Budget;
import org.jspecify.annotations.Nullable;

/** Tells all threads of a solve to stop, and keeps the first reason given. */
final class StopSignal implements Budget {
  /** Unwinds a thread from wherever it checks its budget. */
  static final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Halt() {
      super("the solve has ended", null, false, false);
    }
  }

  private final CountDownLatch raised = new CountDownLatch(1);
  private final List<Contribution<?>> inUse = new CopyOnWriteArrayList<>();
  private final @Nullable BooleanSupplier expiry;
  private volatile boolean stopped;
  private Status status = Status.UNPROVEN;
  private String message = "";
  private @Nullable Throwable failure;

  StopSignal() {
    expiry = null;
  }

  /** Makes a signal for one thread, which also stops when a check finds a condition true. */
  StopSignal(BooleanSupplier expiry) {
    this.expiry = expiry;
  }

  @Override
  public void check() {
    if (stopped || (expiry != null && expiry.getAsBoolean())) {
      throw new Halt();
    }
  }

  boolean isStopped() {
    return stopped;
  }

  /** Waits a while for a stop, and returns whether it came. */
  boolean await(long nanos) throws InterruptedException {
    return raised.await(nanos, TimeUnit.NANOSECONDS);
  }

  void stop(Status reason) {
    stop(reason, "");
  }

  synchronized void stop(Status reason, String why) {
    if (!stopped) {
      status = reason;
      message = why;
      stopped = true;
      raised.countDown();
    }
  }

  /** A contributor may fail because its bundle is stopping, which is no fault of its own. */
  synchronized void fail(Throwable cause) {
    stopIfWithdrawn();
    if (!stopped) {
      failure = cause;
      stop(Status.UNPROVEN);
    }
  }

  void dependOn(Contribution<?> contribution) {
    inUse.add(contribution);
  }

  void release(Contribution<?> contribution) {
    inUse.remove(contribution);
  }

  void stopIfWithdrawn() {
    for (Contribution<?> used : inUse) {
      if (!used.isAvailable()) {
        stop(
            Status.INTERRUPTED,
            used.name() + " from " + used.provider() + " was withdrawn during the solve");
      }
    }
  }

  synchronized Status status() {
    return status;
  }

  synchronized String message() {
    return message;
  }

  synchronized void rethrowFailure() {
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    } else if (failure != null) {
      throw new IllegalStateException(failure);
    }
  }
}
