package org.cleave.dc.internal;

import org.cleave.model.internal.algebra.Rounding;

/** The thresholds that several classes of this bundle share. */
public final class DcTolerances {
  private DcTolerances() {}

  // The search by secants.

  /** A small convex problem is taken if its solution is proved to this relative gap. */
  public static final double CONVEX_GAP = 1e-7;

  /** Another is taken if rounding costs its root's bound at most this share of the value. */
  public static final double ROOT_LOSS = 1e-5;

  /** A gain below this share of the allowed gap is not worth more work. */
  public static final double PROGRESS = 1e-3;

  /** A gap below this share of the value is rounding. */
  public static final double VALUE_NOISE = 1e-14;

  /** The edge of what a cutoff excludes is found to this many binary digits. */
  public static final int BISECTIONS = 10;

  // Lifting.

  /** Multiplying out a form whose zero is farther from the origin would cancel too many digits. */
  public static final double FAR = 1e3;

  /** A range wider than this may stand for no bounds, and is narrowed as if it were infinite. */
  public static final double WIDE = 1e5;

  /** Rounding is allowed for over each whole range, and beyond this width that costs the gap. */
  public static final double WIDEST = 1e12;

  // Splitting a quadratic.

  /** An eigenvalue, or an entry of an eigenvector, below this share of the largest is noise. */
  public static final double EIGEN_NOISE = 1e-12;

  /** Curvature is moved this much short of what would leave a matrix singular. */
  public static final double RESERVE = 1e-3;

  /** The least eigenvalue, at unit diagonal, of a matrix that counts as definite. */
  public static final double DEFINITE = 1e-8;

  /** The least eigenvalue, at unit diagonal, of a matrix that counts as semidefinite. */
  public static final double SEMIDEFINITE = -1e-11;

  // The search by vertices.

  /** The share of the search's gap that a subproblem may leave open. */
  public static final double SUBPROBLEM_ACCURACY = 0.05;

  /** The share of the search's gap to which a local search converges. */
  public static final double LOCAL_ACCURACY = 1e-3;

  /** An axis is not split once it is this narrow, relative to the size of its ends. */
  public static final double NARROWEST = 1e-13;

  /** The share of an axis that a reduction leaves standing, against its own rounding. */
  public static final double REDUCTION_MARGIN = 1e-9;

  /** Returns the rounding error that a sum of this many terms and this total size can have. */
  public static double rounding(int terms, double size) {
    return (terms + 8) * Rounding.EPSILON * size;
  }
}
