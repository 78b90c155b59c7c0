package org.cleave.engine.internal.control;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.cleave.engine.Contribution;
import org.cleave.engine.Status;
import org.cleave.engine.spi.Budget;
import org.jspecify.annotations.Nullable;

/** Tells all threads of a solve to stop, and keeps the first reason given. */
public final class StopSignal implements Budget {
  /** Unwinds a thread from wherever it checks its budget. */
  public static final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Halt() {
      super("the solve has ended", null, false, false);
    }
  }

  private final CountDownLatch raised = new CountDownLatch(1);
  private final List<Contribution<?>> inUse = new CopyOnWriteArrayList<>();

  private volatile boolean stopped;
  private Status status = Status.UNPROVEN;
  private String message = "";
  private @Nullable Throwable failure;

  @Override
  public void check() {
    if (stopped) {
      throw new Halt();
    }
  }

  public boolean isStopped() {
    return stopped;
  }

  /** Waits a while for a stop, and returns whether it came. */
  public boolean await(long nanos) throws InterruptedException {
    return raised.await(nanos, TimeUnit.NANOSECONDS);
  }

  public void stop(Status reason) {
    stop(reason, "");
  }

  public synchronized void stop(Status reason, String why) {
    if (!stopped) {
      status = reason;
      message = why;
      stopped = true;
      raised.countDown();
    }
  }

  /** A contributor may fail because its bundle is stopping, which is no fault of its own. */
  public synchronized void fail(Throwable cause) {
    stopIfWithdrawn();
    if (!stopped) {
      failure = cause;
      stop(Status.UNPROVEN);
    }
  }

  public void dependOn(Contribution<?> contribution) {
    inUse.add(contribution);
  }

  public void release(Contribution<?> contribution) {
    inUse.remove(contribution);
  }

  public void stopIfWithdrawn() {
    for (Contribution<?> used : inUse) {
      if (!used.isAvailable()) {
        stop(
            Status.INTERRUPTED,
            used.name() + " from " + used.provider() + " was withdrawn during the solve");
      }
    }
  }

  public synchronized Status status() {
    return status;
  }

  public synchronized String message() {
    return message;
  }

  public synchronized void rethrowFailure() {
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    } else if (failure != null) {
      throw new IllegalStateException(failure);
    }
  }
}
