package org.cleave.engine.spi;

import org.cleave.engine.Structure;

/** How an objective type will search one problem. All threads share it. */
public interface Plan {
  /** Says what was found, and names the axes that are branched. */
  Structure structure();

  /** Returns the workspace for one thread. */
  Bounder newBounder(Search search);

  /** Returns where a point of the problem lies on the axes, or nothing if that is unknown. */
  default double[] coordinates(double[] point) {
    return new double[0];
  }
}
