package org.cleave.engine.internal.core;

import org.cleave.reform.internal.range.Box;

/**
 * The relaxation of the region that was bounded last, to be solved again within narrower bounds.
 * Strong branching and diving use it.
 */
public interface Trials {
  /**
   * Solves within a box, in at most so many pivots. Returns +∞ if the box is proved to hold no
   * point under the cutoff; any other value is only an estimate of its bound, or NaN.
   */
  double solve(Box box, double cutoff, long pivots);

  /** Tightens the relaxation at the last solution, and returns whether it did. */
  default boolean refine(Box box) {
    return false;
  }

  /** Copies the variables of the last solution, and returns whether the solve reached one. */
  boolean copyPoint(double[] point);

  /** Returns what brings the relaxation back to its present state, valid for the present box. */
  Runnable mark();

  /** Returns the work of all solves so far, those of the bounder too, counted in pivots. */
  long work();
}
