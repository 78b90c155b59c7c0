package org.cleave.engine.internal.method;

import org.cleave.engine.spi.Plan;

/**
 * A plan of a general kind, which is often but not always the best for the problems that it
 * accepts. The automatic choice goes on asking, and takes the cheapest such plan unless it meets
 * one without an estimate.
 */
public interface EstimatedPlan extends Plan {
  /**
   * Returns the logarithm of the search's expected time, in microseconds. It must follow from the
   * problem alone, so that the choice is the same on every run.
   */
  double logCost();

  /** Returns whether types of lower rank are still asked for a plan. */
  default boolean yields() {
    return true;
  }

  /** Returns the logarithm of the time for a tree, given that of its number of nodes. */
  static double logCostOf(double setupMicros, double nodeMicros, double logNodes) {
    return logNodes + Math.log(nodeMicros + setupMicros * Math.exp(-logNodes));
  }
}
