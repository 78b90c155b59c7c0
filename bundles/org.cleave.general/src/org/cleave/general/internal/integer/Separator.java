package org.cleave.general.internal.integer;

import org.cleave.reform.internal.range.Box;
import org.cleave.reform.internal.term.Cuts;

/** A source of cuts that is asked whenever the terms are. */
@FunctionalInterface
public interface Separator {
  /**
   * Adds cuts that hold at the feasible points of a box, and that a point of all columns violates.
   */
  void separate(double[] point, Box box, Cuts cuts);
}
