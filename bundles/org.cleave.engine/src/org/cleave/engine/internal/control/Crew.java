package org.cleave.engine.internal.control;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.cleave.engine.Status;
import org.cleave.engine.internal.solve.Solve;

/** The threads of one solve. Whatever one of them throws ends the solve. */
public final class Crew {
  /** Work for one thread. */
  public interface Task {
    void run() throws InterruptedException;
  }

  /** Objective types may recurse over deep expressions. Only what is touched takes memory. */
  private static final long STACK_BYTES = 256L << 20;

  /** How long a thread may take to see a stop. After that the result goes out without it. */
  private static final long GRACE_NANOS = 250_000_000;

  private final StopSignal signal;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  public Crew(StopSignal signal) {
    this.signal = signal;
  }

  public int size() {
    return threads.size();
  }

  public void start(Task task) {
    Thread thread = newThread(() -> run(task), "cleave-search-" + size());
    threads.add(thread);
    thread.start();
  }

  public static Thread newThread(Runnable task, String name) {
    Thread thread = new Thread(null, task, name, STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  public void awaitExit() throws InterruptedException {
    long deadline = System.nanoTime() + GRACE_NANOS;
    for (Thread thread : threads) {
      TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
    }
  }

  private void run(Task task) {
    try {
      task.run();
    } catch (InterruptedException e) {
      signal.stop(Status.INTERRUPTED);
    } catch (OutOfMemoryError e) {
      signal.stop(Status.MEMORY_LIMIT, Solve.MEMORY_ADVICE);
    } catch (Throwable e) {
      signal.fail(e);
    } finally {
      threads.remove(Thread.currentThread());
    }
  }
}
