package org.cleave.engine.internal.search;

import java.util.function.Supplier;
import org.cleave.engine.internal.control.Events;
import org.cleave.engine.internal.part.Meter;

/**
 * Reviews one method's search each time that its nodes or its work have doubled, and warns once if
 * the bound is infinite or has stopped moving. Only the first thread of a search uses it.
 */
public final class Stalls {
  /** A search that ends within twice these is never reviewed. */
  private static final long FIRST_NODES = 2048;

  private static final long FIRST_WORK = 100_000_000;

  /** A search is slow if a doubling leaves this share of its gap, and stalled if it leaves this. */
  private static final double SLOW = 0.6;

  private static final double STALLED = 0.99;

  /**
   * Once it has done this much work, trials cost little beside it, and a smaller share counts as
   * slow.
   */
  private static final long LONG_WORK = 300_000_000;

  private static final double SLOW_WHEN_LONG = 0.25;

  /** Just short of a doubling, which the nodes of a resumed search never quite reach. */
  private static final double GROWTH = 1.8;

  private final Tree tree;
  private final Meter meter;
  private final Events events;
  private final long startNodes;

  private long dueNodes = FIRST_NODES;
  private long dueWork = FIRST_WORK;
  private double lastBound = Double.NaN;
  private double judgedBound = Double.NaN;
  private long judgedNodes;
  private int stalledReviews;
  private boolean warned;

  public Stalls(Tree tree, Meter meter, Events events) {
    this.tree = tree;
    this.events = events;
    startNodes = tree.nodes();
    this.meter = meter;
  }

  /** Returns whether a review was due, and found the search slow. */
  public boolean review(Supplier<String> advice) {
    long nodes = tree.nodes() - startNodes;
    if (nodes < dueNodes && meter.total() < dueWork) {
      return false;
    }
    dueNodes = Math.max(FIRST_NODES, 2 * nodes);
    dueWork = Math.max(FIRST_WORK, 2 * meter.total());
    double bound = tree.provedBound();
    double left = Double.isNaN(lastBound) ? 0 : tree.shareOfGapLeft(lastBound, bound);
    lastBound = bound;
    judgeMovement(bound);
    if (!warned && (bound == Double.NEGATIVE_INFINITY || stalledReviews > 1)) {
      warned = true;
      String state = Double.isInfinite(bound) ? "is still infinite" : "has stopped moving";
      String remedy = advice.get();
      String warning = "the bound " + state + (remedy.isEmpty() ? "" : "; " + remedy);
      events.tell(listener -> listener.warned(warning));
    }
    return left > (meter.total() < LONG_WORK ? SLOW : SLOW_WHEN_LONG);
  }

  /** A short run adds little to a long search that it resumes, so the nodes of both must grow. */
  private void judgeMovement(double bound) {
    if (startNodes == 0 || tree.nodes() >= GROWTH * judgedNodes) {
      boolean stalled =
          !Double.isNaN(judgedBound) && tree.shareOfGapLeft(judgedBound, bound) > STALLED;
      stalledReviews = stalled ? stalledReviews + 1 : 0;
      judgedBound = bound;
      judgedNodes = tree.nodes();
    }
  }
}
