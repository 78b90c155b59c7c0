package org.cleave.engine.internal.node;

/**
 * The relaxation of the region that was bounded last, to be solved again within narrower bounds.
 * Strong branching and diving use it.
 */
public interface Trials {
  /**
   * Solves within the domain, in at most so many pivots. Returns +∞ if that is proved to hold no
   * point under the cutoff; any other value is only an estimate of its bound, or NaN.
   */
  double solve(double cutoff, long pivots);

  /** Tightens the relaxation at the last solution, and returns whether it did. */
  default boolean refine() {
    return false;
  }

  /** Copies the variables of the last solution, and returns whether the solve reached one. */
  boolean copyPoint(double[] point);

  /** Returns what brings the relaxation back to its present state, valid for the present domain. */
  Runnable mark();

  /** Returns about what a pivot costs, which is the unit of the budgets for trials. */
  long pivotWork();
}
