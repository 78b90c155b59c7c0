package org.cleave.engine;

import java.util.Locale;

/**
 * How a solve ended. Whatever the status, the point is feasible and the bound is valid. Later
 * releases may add limits, so prefer {@link #isConclusive} to a list of them.
 */
public enum Status {
  /** The point is within the gap of the bound. */
  OPTIMAL,
  /** No point meets the constraints. */
  INFEASIBLE,
  /** The objective improves without limit along a feasible ray. */
  UNBOUNDED,
  /** The time limit passed. */
  TIME_LIMIT,
  /** The next step would have passed the node limit. */
  NODE_LIMIT,
  /** The heap could hold no more of the search. */
  MEMORY_LIMIT,
  /** The solve was cancelled, or a bundle that it used was stopped. */
  INTERRUPTED,
  /** The method cannot close the gap. {@link Result#message()} says what may help. */
  UNPROVEN,
  /** No point beats {@link Options#cutoff()}. The problem may have worse points, or none. */
  CUTOFF,
  /** The point is as good as {@link Options#target()}, and not proved optimal. */
  TARGET;

  /** Returns whether the problem is settled: optimal, infeasible or unbounded. */
  public boolean isConclusive() {
    return this == OPTIMAL || this == INFEASIBLE || this == UNBOUNDED;
  }

  /** Returns the name as the command line and its JSON write it, such as {@code time_limit}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
