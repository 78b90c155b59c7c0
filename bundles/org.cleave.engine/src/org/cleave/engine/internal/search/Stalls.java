package org.cleave.engine.internal.search;

import java.util.function.Supplier;

/**
 * Reviews one method's search each time that its nodes or its time have doubled, and warns once if
 * the bound is infinite or has stopped moving. Only the first thread of a search uses it.
 */
final class Stalls {
  /** A search that ends within twice these is never reviewed. */
  private static final long FIRST_NODES = 2048;

  private static final long FIRST_NANOS = 500_000_000;

  /** A search is slow if a doubling leaves this share of its gap, and stalled if it leaves this. */
  private static final double SLOW = 0.6;

  private static final double STALLED = 0.99;

  private final Tree tree;
  private final Events events;
  private final long startNodes;
  private final long startNanos;
  private long dueNodes = FIRST_NODES;
  private long dueNanos = FIRST_NANOS;
  private double lastBound = Double.NaN;
  private int stalledReviews;
  private boolean warned;

  Stalls(Tree tree, Events events) {
    this.tree = tree;
    this.events = events;
    startNodes = tree.nodes();
    startNanos = events.elapsedNanos();
  }

  /** Returns how long this method has searched. */
  long nanos() {
    return events.elapsedNanos() - startNanos;
  }

  /** Returns whether a review was due, and found the search slow. */
  boolean review(Supplier<String> advice) {
    long nodes = tree.nodes() - startNodes;
    if (nodes < dueNodes && nanos() < dueNanos) {
      return false;
    }
    dueNodes = Math.max(FIRST_NODES, 2 * nodes);
    dueNanos = Math.max(FIRST_NANOS, 2 * nanos());
    double bound = tree.provedBound();
    double left = Double.isNaN(lastBound) ? 0 : tree.shareOfGapLeft(lastBound, bound);
    lastBound = bound;
    stalledReviews = left > STALLED ? stalledReviews + 1 : 0;
    if (!warned && (bound == Double.NEGATIVE_INFINITY || stalledReviews > 1)) {
      warned = true;
      String state = Double.isInfinite(bound) ? "is still infinite" : "has stopped moving";
      String remedy = advice.get();
      String warning = "the bound " + state + (remedy.isEmpty() ? "" : "; " + remedy);
      events.tell(listener -> listener.warned(warning));
    }
    return left > SLOW;
  }
}
