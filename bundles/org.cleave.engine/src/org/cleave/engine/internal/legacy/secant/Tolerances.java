package org.cleave.engine.internal.legacy.secant;

/** What lifting allows for rounding, and the sizes at which rounding starts to matter. */
final class Tolerances {
  /** Twice the unit roundoff. */
  static final double EPSILON = 0x1p-52;

  /** Multiplying out a form whose zero is farther from the origin would cancel too many digits. */
  static final double FAR = 1e3;

  /** A range wider than this may stand for no bounds, and is narrowed as if it were infinite. */
  static final double WIDE = 1e5;

  private Tolerances() {}
}
