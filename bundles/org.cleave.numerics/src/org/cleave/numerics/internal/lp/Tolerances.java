package org.cleave.numerics.internal.lp;

/** The simplex's tolerances, each in the natural units of the variables concerned. */
final class Tolerances {
  /** How far a basic variable may lie outside its bounds. */
  static final double PRIMAL = 1e-9;

  /** How wrong the sign of a reduced cost may be, relative to the largest cost. */
  static final double DUAL = 1e-9;

  /** The same where the wrong sign points at an infinite bound, and so would void a safe bound. */
  static final double DUAL_UNBOUNDED = 1e-12;

  /** The smallest pivot. */
  static final double PIVOT = 1e-9;

  /** The smallest pivot where the alternative is to give up. */
  static final double LAST_RESORT_PIVOT = 1e-13;

  /** The smallest pivot that keeps a column in a basis that is being rebuilt. */
  static final double SINGULAR = 1e-11;

  /** A sparse solve drops scaled entries up to this. No bound relies on such a solve. */
  static final double NOISE = 1e-14;

  /** How far the two computations of a pivot may differ before the inverse is rebuilt. */
  static final double PIVOT_DRIFT = 1e-7;

  /** So many degenerate pivots in a row bring on a perturbation. */
  static final int DEGENERATE_RUN = 40;

  /** The size of the random shifts that end a run of degenerate pivots. */
  static final double PERTURBATION = 1e-6;

  /** A cost that falls along a ray by less than this share of its terms may be rounding. */
  static final double CANCELLATION = 4e-15;

  /** Twice the unit roundoff. */
  static final double EPSILON = 0x1p-52;

  private Tolerances() {}
}
