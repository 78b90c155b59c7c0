package org.cleave.dc.internal.secant;

import org.cleave.engine.internal.node.Split;

/** The ranges of the terms' arguments at a node, as plain arrays that a profile narrows. */
public final class AxisRanges {
  public final double[] lower;
  public final double[] upper;

  public AxisRanges(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /** Cuts off the ends of each axis that cannot beat the cutoff (Ryoo and Sahinidis 1996). */
  public void narrow(Profile profile, double cutoff) {
    for (int axis = 0; axis < lower.length; axis++) {
      narrow(profile, axis, cutoff);
    }
  }

  void narrow(Profile profile, int axis, double cutoff) {
    if (profile.boundAt(axis, upper[axis]) >= cutoff) {
      upper[axis] = profile.edge(axis, upper[axis], lower[axis], cutoff);
    }
    if (profile.boundAt(axis, lower[axis]) >= cutoff) {
      lower[axis] = profile.edge(axis, lower[axis], upper[axis], cutoff);
    }
  }

  /**
   * Returns a split. The values around the level that cannot beat the cutoff go to neither part.
   */
  public Split splitAt(Profile profile, int axis, double level, double cutoff) {
    return profile.boundAt(axis, level) >= cutoff
        ? new Split(
            axis,
            profile.edge(axis, level, lower[axis], cutoff),
            profile.edge(axis, level, upper[axis], cutoff))
        : Split.at(axis, level);
  }
}
