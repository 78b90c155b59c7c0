package org.cleave.engine;

import java.time.Duration;
import java.util.OptionalDouble;

/**
 * The state of a search at one moment. It is immutable, and its values are in the problem's sense.
 *
 * <p>Only Cleave implements this, and later releases may add methods.
 */
public interface Progress {
  /** Returns the value of the best point, if one is known. */
  OptionalDouble objective();

  /**
   * Returns the value that no feasible point can beat, which never passes the objective. When
   * minimizing, it is −∞ while nothing is proved and +∞ for an infeasible problem.
   */
  double bound();

  /**
   * Returns |objective − bound| / |objective|, or +∞ if either is missing. To have a meaning near
   * zero, the divisor is at least the smaller of 1 and absolute gap / gap: 0.01 by default.
   */
  double gap();

  /** Returns the number of regions bounded, those before a checkpoint included. */
  long nodes();

  /** Returns the number of regions that wait to be split. */
  long openNodes();

  /** Returns the time since this solve began. */
  Duration elapsed();

  /** Says what the search is doing while it has no node yet, such as "relaxation"; else nothing. */
  default String activity() {
    return "";
  }
}
