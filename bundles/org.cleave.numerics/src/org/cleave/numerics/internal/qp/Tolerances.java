package org.cleave.numerics.internal.qp;

/** The quadratic solvers' tolerances. The active-set method's are in the units of its scaling. */
final class Tolerances {
  /** How far a value may lie outside its bounds. */
  static final double PRIMAL = 1e-11;

  /** The share of a large value that is added to that. */
  static final double CANCELLATION = 1e-13;

  /** How wrong the sign of a multiplier may be, relative to the largest cost. */
  static final double DUAL = 1e-12;

  /** A direction with less curvature than this, for its length, is flat. */
  static final double FLAT = 1e-11;

  /** A pivot below this may be noise, so the curvature behind it is computed directly. */
  static final double SUSPECT_PIVOT = 1e-6;

  /** The smallest entry that pairs two variables in a pivot, relative to the largest. */
  static final double PIVOT = 1e-9;

  /** A column's curvature is divided out, not stored in the inverse, if it is at least this. */
  static final double SEPARABLE = 1e-4;

  /** How far the optimality conditions may be off before the inverse is rebuilt. */
  static final double DRIFT = 1e-7;

  /** How far a quadratic row may be broken, relative to the size of its terms. */
  static final double ROW = 1e-10;

  /** How far a proved bound may lie below the value at a solution, relative to that. */
  static final double GAP = 1e-9;

  private Tolerances() {}
}
