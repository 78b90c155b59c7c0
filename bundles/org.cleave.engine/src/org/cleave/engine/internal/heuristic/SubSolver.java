package org.cleave.engine.internal.heuristic;

import java.util.Optional;

/** Searches the present domain as a problem of its own. */
@FunctionalInterface
public interface SubSolver {
  /**
   * Returns whether some work sufficed to search all of it, or nothing if it cannot be searched
   * this way.
   */
  Optional<Boolean> search(long allowedWork);
}
