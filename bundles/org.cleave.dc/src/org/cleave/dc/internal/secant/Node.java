package org.cleave.dc.internal.secant;

import org.cleave.engine.spi.Region;

/** A region while it is being bounded: a box that only shrinks, and a bound that only rises. */
final class Node {
  final double[] lower;
  final double[] upper;
  private final Region region;
  private double bound;
  private Split split = Split.NONE;

  Node(Region region) {
    this.region = region;
    lower = region.lower();
    upper = region.upper();
    bound = region.bound();
  }

  double bound() {
    return bound;
  }

  void raise(double proved) {
    bound = proved > bound ? proved : bound;
  }

  /** Cuts off the ends of each axis that cannot beat the cutoff (Ryoo and Sahinidis 1996). */
  void narrow(Profile profile, double cutoff) {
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

  /** Plans a split. The values around the level that cannot beat the cutoff go to neither part. */
  void splitAt(Profile profile, int axis, double level, double cutoff) {
    split =
        profile.boundAt(axis, level) >= cutoff
            ? new Split(
                axis,
                profile.edge(axis, level, lower[axis], cutoff),
                profile.edge(axis, level, upper[axis], cutoff))
            : new Split(axis, level, level);
  }

  /** Returns the region of a node that is closed. */
  Region closed() {
    return region.withBound(bound);
  }

  /** Returns the region of a node that stays open, with what its parts will start from. */
  Region open(byte[] warmStart) {
    return split.noteIn(region.withBound(bound).withBox(lower, upper).withBytes(warmStart));
  }
}
