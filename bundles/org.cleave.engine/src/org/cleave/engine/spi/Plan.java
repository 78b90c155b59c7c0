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

  /**
   * Returns a text that differs whenever a saved region would mean something else. The problem and
   * the names of the axes are already compared, so it holds the rest: the axes' coefficients, say,
   * or a version of what the regions' own numbers and bytes contain. If it differs on resuming, the
   * search keeps the saved point and bound, and starts again from the root.
   */
  default String fingerprint() {
    return "";
  }
}
