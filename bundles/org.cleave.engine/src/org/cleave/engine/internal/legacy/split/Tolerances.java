package org.cleave.engine.internal.legacy.split;

/** What the split takes for noise, and what it gives away so that rounding cannot undo a proof. */
final class Tolerances {
  /** Twice the unit roundoff. */
  static final double EPSILON = 0x1p-52;

  /** An eigenvalue, or an entry of an eigenvector, below this share of the largest is noise. */
  static final double NOISE = 1e-12;

  /** Curvature is moved this much short of what would leave a matrix singular. */
  static final double RESERVE = 1e-3;

  /** The least eigenvalue, at unit diagonal, of a matrix that counts as definite. */
  static final double DEFINITE = 1e-8;

  /** The least eigenvalue, at unit diagonal, of a matrix that counts as semidefinite. */
  static final double SEMIDEFINITE = -1e-11;

  private Tolerances() {}
}
