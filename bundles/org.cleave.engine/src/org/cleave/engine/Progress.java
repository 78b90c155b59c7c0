package org.cleave.engine;

import java.time.Duration;
import java.util.OptionalDouble;

/**
 * The state of a search at one moment. It is immutable, and its values are in the problem's sense.
 *
 * @noimplement Later releases may add methods.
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
   * Returns |objective − bound| / |objective|, or +∞ if either is missing. Where the absolute gap
   * is the wider of the two, the divisor is absolute gap / gap, so that it holds at zero too.
   */
  double gap();

  /** Returns the number of regions bounded, those before a checkpoint included. */
  long nodes();

  /** Returns the number of regions that wait to be split. */
  long openNodes();

  /** Returns the time since this solve began. */
  Duration elapsed();
}
