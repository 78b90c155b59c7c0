package org.cleave.dc.internal.secant;

/** The thresholds of the search. None but EPSILON bears on whether a bound is true. */
final class Tolerances {
  /** Twice the unit roundoff. */
  static final double EPSILON = 0x1p-52;

  /** A small convex problem is taken if its solution is proved to this relative gap. */
  static final double CONVEX_GAP = 1e-7;

  /** Another is taken if rounding costs its root's bound at most this share of the value. */
  static final double ROOT_LOSS = 1e-5;

  /** A gain below this share of the allowed gap is not worth more work. */
  static final double PROGRESS = 1e-3;

  /** A gap below this share of the value is rounding. */
  static final double NOISE = 1e-14;

  /** The steps from the edge of a function's domain towards the inside, as shares of the way. */
  static final double[] RETREATS = {1e-15, 1e-14, 1e-13, 1e-11, 1e-9};

  /** The edge of what a cutoff excludes is found to this many binary digits. */
  static final int BISECTIONS = 10;

  private Tolerances() {}
}
