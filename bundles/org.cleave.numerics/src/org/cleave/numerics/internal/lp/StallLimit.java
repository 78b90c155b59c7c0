package org.cleave.numerics.internal.lp;

/**
 * Tells a dual method when to give up on reaching a cutoff: once the pace of its last few steps
 * would need more steps than it is allowed. A search then splits the node, and needs no optimum.
 */
public final class StallLimit {
  private static final int LEAST_STEPS = 3;

  /** The weight of the last step in the pace. */
  private static final double RECENCY = 0.3;

  private double allowedSteps = Double.POSITIVE_INFINITY;
  private double pace;
  private int steps;

  /** Starts a solve. With infinitely many steps it never gives up. */
  public void reset(double allowed) {
    allowedSteps = allowed;
    pace = 0;
    steps = 0;
  }

  public boolean isLimited() {
    return allowedSteps < Double.POSITIVE_INFINITY;
  }

  /** Notes what a step has gained. */
  public void note(double gain) {
    pace += (gain - pace) * Math.max(RECENCY, 1.0 / ++steps);
  }

  /** Returns whether the cutoff, at some distance, is out of reach. */
  public boolean isSpent(double distance) {
    return isLimited() && steps >= LEAST_STEPS && distance > allowedSteps * pace;
  }
}
