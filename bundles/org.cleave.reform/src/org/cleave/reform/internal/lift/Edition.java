package org.cleave.reform.internal.lift;

import org.cleave.reform.internal.range.RoundedShift;

/**
 * Which rewrites presolve and planning may use. A version-1 checkpoint names its axes only by a
 * digest, so a search resumed from one must derive them exactly as the first release did. Every
 * later rewrite that can change the presolved problem, the columns or the axes asks this first.
 */
public enum Edition {
  FIRST_RELEASE,
  CURRENT;

  /** Returns what this edition allows for the rounding of the constant in an argument. */
  RoundedShift roundingOf(double constant) {
    return this == CURRENT ? RoundedShift.of(constant) : RoundedShift.NONE;
  }
}
