package org.cleave.numerics.internal.cuts;

/** The tolerances of this package. None of them can make a bound wrong. */
final class Tolerances {
  /** Twice the unit roundoff. */
  static final double EPSILON = 0x1p-52;

  /** How far a point may violate a nonlinear row, in units of the row's slope if that is small. */
  static final double NONLINEAR = 1e-8;

  /** How far a quadratic step may violate a linear row, relative to the row's range. */
  static final double LINEAR = 1e-10;

  /** A normal whose part outside the active ones is this share of it depends on them. */
  static final double DEPENDENT = 1e-11;

  /** The share of a value by which rounding may raise it in a step that is still accepted. */
  static final double NOISE = 1e-13;

  /** The share of a solve's tolerance by which such a step may raise the value besides. */
  static final double NEGLIGIBLE = 1e-2;

  /** The least width that serves as a unit, relative to the size of the bounds. */
  static final double NARROW = 1e-6;

  private Tolerances() {}

  /** Returns the natural unit of a variable with finite bounds. */
  static double unit(double lower, double upper) {
    double unit = Math.max(upper - lower, NARROW * Math.max(Math.abs(lower), Math.abs(upper)));
    return unit > 0 ? unit : 1;
  }
}
