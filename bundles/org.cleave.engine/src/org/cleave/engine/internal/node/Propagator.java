package org.cleave.engine.internal.node;

import org.cleave.engine.internal.part.Part;

/** Narrows the domain, and loses no point under the cutoff. It may raise the node's bound too. */
public interface Propagator {
  Part part();

  /** Returns whether it needs the relaxation's solution, and so runs after the solve. */
  default boolean followsSolve() {
    return false;
  }

  /** Returns whether it is likely to pay at this node and pass. */
  default boolean isDue() {
    return true;
  }

  /**
   * Narrows, and returns whether the node must be solved again, as after probes that used the
   * solver.
   */
  boolean narrow();
}
