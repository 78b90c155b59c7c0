package org.cleave.cluster.internal;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.cleave.engine.Explanation;
import org.cleave.engine.Progress;
import org.cleave.engine.SolveListener;

/**
 * Holds back the coordinator's one search thread, so that a test does not race with it. It may
 * split a few nodes, and then waits until the test releases it.
 */
class Brake implements SolveListener {
  private static final int ENOUGH_OPEN = 3;

  /** Progress may lag by a split. */
  private static final int SINCE_LAST_REPORT = 2;

  final List<String> warnings = new CopyOnWriteArrayList<>();
  volatile int workers;
  volatile long nodes;

  private final CountDownLatch released = new CountDownLatch(1);
  private volatile Thread searcher;
  private volatile boolean cancelled;
  private volatile long open;
  private volatile long ownNodes = Long.MAX_VALUE;

  @Override
  public void started(Explanation explanation) {
    searcher = Thread.currentThread();
  }

  /** The search asks this once for each node that it splits. */
  @Override
  public boolean wantsSteps() {
    if (Thread.currentThread().equals(searcher) && open >= ENOUGH_OPEN) {
      ownNodes = Math.min(ownNodes, nodes + SINCE_LAST_REPORT);
      try {
        released.await();
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }
    return false;
  }

  @Override
  public void progressed(Progress progress) {
    nodes = progress.nodes();
    open = progress.openNodes();
  }

  @Override
  public void clusterChanged(int count, int threads) {
    workers = count;
  }

  @Override
  public void warned(String message) {
    warnings.add(message);
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  /** Returns whether nodes have been bounded while the coordinator's thread was held. */
  boolean hasRemoteNodes() {
    return nodes > ownNodes;
  }

  boolean wasWarned(String text) {
    return warnings.stream().anyMatch(warning -> warning.contains(text));
  }

  void release() {
    released.countDown();
  }

  void cancel() {
    cancelled = true;
    release();
  }
}
