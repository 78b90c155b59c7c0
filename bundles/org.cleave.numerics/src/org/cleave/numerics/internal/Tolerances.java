package org.cleave.numerics.internal;

/**
 * The tolerances of the numerical methods. They steer the search for multipliers, and none of them
 * can make a bound wrong.
 */
public final class Tolerances {

  // The simplex, in the natural units of the variables concerned.

  /** How far a basic variable may lie outside its bounds. */
  public static final double PRIMAL = 1e-9;

  /**
   * A range this narrow is an equation that was widened for rounding. As a point, it never has to
   * flip.
   */
  public static final double NO_WIDTH = 1e-12;

  /** The share of a row's side that is added to that. */
  public static final double NO_WIDTH_SHARE = 0x1p-44;

  /** How wrong the sign of a reduced cost may be, relative to the largest cost. */
  public static final double DUAL = 1e-9;

  /** The same where the wrong sign points at an infinite bound, and so would void a safe bound. */
  public static final double DUAL_UNBOUNDED = 1e-12;

  /** The smallest pivot. */
  public static final double PIVOT = 1e-9;

  /** The smallest pivot of a crossover, which may pass a pivot up. */
  public static final double PUSH_PIVOT = 1e-6;

  /** How far one push of a crossover may take a basic variable beyond its bounds. */
  public static final double PUSH_ROOM = 1e-7;

  /** The smallest pivot where the alternative is to give up. */
  public static final double LAST_RESORT_PIVOT = 1e-13;

  /** The smallest pivot that keeps a column in a basis that is being rebuilt. */
  public static final double SINGULAR = 1e-11;

  /** A sparse solve drops scaled entries up to this. No bound relies on such a solve. */
  public static final double SOLVE_NOISE = 1e-14;

  /** How far the two computations of a pivot may differ before the inverse is rebuilt. */
  public static final double PIVOT_DRIFT = 1e-7;

  /** So many degenerate pivots in a row bring on a perturbation. */
  public static final int DEGENERATE_RUN = 40;

  /** The size of the random shifts that end a run of degenerate pivots. */
  public static final double PERTURBATION = 1e-6;

  /** A cost that falls along a ray by less than this share of its terms may be rounding. */
  public static final double RAY_CANCELLATION = 4e-15;

  // The active-set method, in the units of its scaling.

  /** How far a value may lie outside its bounds. */
  public static final double QP_PRIMAL = 1e-11;

  /** The share of a large value that is added to that. */
  public static final double QP_PRIMAL_SHARE = 1e-13;

  /** How wrong the sign of a multiplier may be, relative to the largest cost. */
  public static final double QP_DUAL = 1e-12;

  /** A direction with less curvature than this, for its length, is flat. */
  public static final double FLAT = 1e-11;

  /** A pivot below this may be noise, so the curvature behind it is computed directly. */
  public static final double SUSPECT_PIVOT = 1e-6;

  /** The smallest entry that pairs two variables in a pivot, relative to the largest. */
  public static final double QP_PIVOT = 1e-9;

  /** A column's curvature is divided out, not stored in the inverse, if it is at least this. */
  public static final double SEPARABLE = 1e-4;

  /** How far the optimality conditions may be off before the inverse is rebuilt. */
  public static final double QP_DRIFT = 1e-7;

  /** How far a quadratic row may be broken, relative to the size of its terms. */
  public static final double QUADRATIC_ROW = 1e-10;

  /** How far a proved bound may lie below the value at a solution, relative to that. */
  public static final double QP_GAP = 1e-9;

  // The quasi-Newton and cutting-plane methods.

  /** How far a point may violate a nonlinear row, in units of the row's slope if that is small. */
  public static final double NONLINEAR_ROW = 1e-8;

  /** The share of a value by which rounding may raise it in a step that is still accepted. */
  public static final double VALUE_NOISE = 1e-13;

  /** The share of a solve's tolerance by which such a step may raise the value besides. */
  public static final double NEGLIGIBLE = 1e-2;

  /** The least width that serves as a unit, relative to the size of the bounds. */
  public static final double NARROW = 1e-6;

  // The interior-point method, in the units of its scaling.

  /** The violation, the gradient and the relative complementarity of a solution. */
  public static final double INTERIOR = 1e-9;

  /** The same for a solve that can get no further. */
  public static final double LOOSE_INTERIOR = 1e-6;

  /** What is added to the diagonal of Newton's equations, so that no pivot vanishes. */
  public static final double REGULARIZATION = 1e-8;

  /** The residual of those equations, relative to their right side, at which refinement ends. */
  public static final double REFINED = 1e-9;

  /** A range this narrow beside its size has no interior worth the name, and is a point. */
  public static final double NO_INTERIOR = 1e-11;

  private Tolerances() {}

  /** Returns the natural unit of a variable with finite bounds. */
  public static double unit(double lower, double upper) {
    double unit = Math.max(upper - lower, NARROW * Math.max(Math.abs(lower), Math.abs(upper)));
    return unit > 0 ? unit : 1;
  }
}
