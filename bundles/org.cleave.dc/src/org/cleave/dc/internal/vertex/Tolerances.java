package org.cleave.dc.internal.vertex;

/** The tolerances of this package. */
final class Tolerances {
  /** Twice the unit roundoff. */
  static final double EPSILON = 0x1p-52;

  /** The share of the search's gap that a subproblem may leave open. */
  static final double ACCURACY = 0.05;

  /** The share of the search's gap to which a local search converges. */
  static final double LOCAL_ACCURACY = 1e-3;

  /** An axis is not split once it is this narrow, relative to the size of its ends. */
  static final double NARROWEST = 1e-13;

  /** The share of an axis that a reduction leaves standing, against its own rounding. */
  static final double REDUCTION_MARGIN = 1e-9;

  private Tolerances() {}

  /** Returns the rounding error that a sum of this many terms and this total size can have. */
  static double rounding(int terms, double size) {
    return (terms + 8) * EPSILON * size;
  }
}
