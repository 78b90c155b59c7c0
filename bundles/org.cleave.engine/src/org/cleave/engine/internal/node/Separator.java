package org.cleave.engine.internal.node;

import org.cleave.engine.internal.part.Part;
import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;

/** A source of cuts that hold within a node's ranges. */
public interface Separator {
  Part part();

  /**
   * Adds cuts that hold at the feasible points of a box, and that a point of all columns violates.
   */
  void separate(double[] point, Box box, Cuts cuts);
}
