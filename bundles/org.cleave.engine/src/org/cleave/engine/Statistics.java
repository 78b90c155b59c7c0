package org.cleave.engine;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Where a solve spent its effort. The parts and their names may change from release to release.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 */
public interface Statistics {
  /** One part of the search, summed over this machine's threads. */
  interface Entry {
    /** Returns its name, such as "local solve". */
    String name();

    /** Returns "propagator", "relaxator", "separator", "heuristic" or "brancher". */
    String kind();

    /** Returns how often it ran. A part that another calls counts as that other. */
    long calls();

    /** Returns its share of {@link Statistics#work()}. */
    long work();

    /** Returns the time that it took. */
    Duration time();

    /** Returns its bound changes, closed nodes, cuts, new best points or splits, by its kind. */
    long gain();
  }

  /** Returns the parts that ran. A contributed method, and the paper's, have none. */
  List<Entry> parts();

  /** Returns a count of the search's operations, which on one thread is the same on every run. */
  long work();

  /**
   * Returns the bound after the root, in the problem's sense; empty if this run did not finish one.
   */
  OptionalDouble rootBound();

  /**
   * Returns the most by which the best point misses a row in plain arithmetic; empty without a
   * point.
   */
  OptionalDouble largestViolation();
}
